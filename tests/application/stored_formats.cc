#include "application/parameters/case.h"
#include "application/parameters/checksum.h"
#include "application/results/stored_result.h"
#include "application/workspace.h"
#include "base/input_file.h"
#include "base/text.h"

#include <amphase/discretization/solver.h>

namespace amphase::test
{
namespace
{
constexpr const char *fingerprint = "7f8463e9aa1d8226";
constexpr const char *inputs_file = "results/amphase-state/inputs";
constexpr const char *result_file = "results/amphase-state/frequency-0";
constexpr unsigned long stored_cells = 32;

/// Format 2 of the starts has a degree for each cell. Never change these files either.
std::string format_2_start(const std::string &name)
{
  return read_file(AMPHASE_SOURCE_DIR "/tests/application/format_2_starts/" + name).contents;
}

/// The numbers in the stored result are made up and all differ, so that none can be mistaken for
/// another, or for one that was solved again.
class Format1 : public Workspace
{
protected:
  void SetUp() override
  {
    std::filesystem::copy(AMPHASE_SOURCE_DIR "/tests/application/format_1", path(""),
                          std::filesystem::copy_options::recursive);
  }

  /// `from` and `to` are equally long. A result keeps a valid checksum.
  void change(const std::string &name, const std::string &from, const std::string &to) const
  {
    std::string bytes = read(name);
    bytes.replace(bytes.find(from), from.size(), to);
    if (const std::size_t end = bytes.size() - 16; name == result_file)
      bytes.replace(end, 16, checksum(bytes.substr(0, end)));
    write(name, bytes);
  }

  void expect_solved(const std::size_t index, const double frequency) const
  {
    const Complex pressure = pressure_of(table("probes.csv").at(index));
    EXPECT_LT(std::abs(pressure / pulsating_sphere_pressure(0.3, frequency) - 1.), 0.02);
  }

  /// Of the first mesh for 550 Hz.
  double first_cells() const
  {
    for (const Record &row : table("convergence.csv"))
      if (row.at("frequency") == 550.)
        return row.at("cells");
    return 0.;
  }
};

auto members_of(const Cycle &cycle)
{
  return std::tuple(cycle.formulation, cycle.degree, cycle.cells, cycle.unknowns,
                    cycle.newton_iterations, cycle.gmres_iterations, cycle.longest_gmres,
                    cycle.linear_solver, cycle.amg_levels, cycle.estimated_error, cycle.true_error,
                    cycle.observed_order, cycle.seconds, cycle.solve_seconds);
}

TEST_F(Format1, AResultIsReadWhole)
{
  const StoredResult stored = decode(read(result_file), fingerprint);
  const SolveReport &report = stored.result.report;
  EXPECT_EQ(report.frequency, 500.);
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.failure, "a failure");
  EXPECT_EQ(report.formulation_reason, "a reason");
  ASSERT_EQ(report.cycles.size(), 2U);
  EXPECT_EQ(
      members_of(report.cycles[0]),
      members_of(
          {Formulation::envelope, 1, 11, 12, 13, 14, 15, "mumps", 16, 0.5, {}, {}, 17., 18.}));
  EXPECT_EQ(members_of(report.cycles[1]),
            members_of({Formulation::amplitude_phase, 2, 21, 5000000000, 23, 24, 25, "amg-gmres",
                        26, 0.005, 0.004, 3.5, 27., 28.}));
  EXPECT_EQ(report.warnings, (std::vector<std::string>{"one warning", "another"}));
  EXPECT_EQ(report.cross_check_difference, 0.003);
  EXPECT_EQ(report.cross_check_formulation, Formulation::pressure);
  EXPECT_EQ(report.seconds, 44.);

  EXPECT_EQ(stored.result.values,
            (std::map<std::string, double>{{"radiated_power", 0.75}, {"a plugin's", -6.}}));
  const Table &probes = stored.result.tables.at("probes");
  ASSERT_EQ(probes.columns.size(), 17U);
  ASSERT_EQ(probes.values.size(), 17U);
  EXPECT_EQ(probes.columns.back(), "intensity_z");
  EXPECT_EQ(probes.values.back(), 117.);
  EXPECT_EQ(stored.result.attachments.at("bytes"), std::string("\0\xFF\n", 3));
  EXPECT_TRUE(stored.is_finished);
  EXPECT_EQ(stored.next_start, read("start"));
}

TEST_F(Format1, AResultGainsItsLargestBlockInFormat2)
{
  StoredResult stored = decode(read(result_file), fingerprint);
  Cycle &cycle = stored.result.report.cycles.at(1);
  EXPECT_EQ(cycle.largest_block, 0U);
  cycle.largest_block = 29;
  const std::string bytes = encode(stored, fingerprint);
  EXPECT_TRUE(mentions(bytes, "amphase result, format 2,"));
  const Cycle again = decode(bytes, fingerprint).result.report.cycles.at(1);
  EXPECT_EQ(members_of(again), members_of(cycle));
  EXPECT_EQ(again.largest_block, 29U);
}

TEST_F(Format1, AStartIsReadWhole)
{
  const Communicator self(MPI_COMM_SELF);
  const Case the_case(self, path("case.prm"), {});
  Solver solver(self, the_case.geometry, the_case.model, the_case.settings);
  solver.restore_start(read("start"));
  EXPECT_EQ(solver.save_start(), format_2_start("of-format-1"));
}

TEST(Format2, AStartKeepsEachCellsDegree)
{
  const Communicator self(MPI_COMM_SELF);
  const Case the_case(self, AMPHASE_SOURCE_DIR "/tests/application/format_1_starts/case.prm",
                      {"Formulation=pressure", "Degree="});
  Solver solver(self, the_case.geometry, the_case.model, the_case.settings);
  solver.restore_start(format_2_start("mixed-degrees"));
  EXPECT_EQ(solver.save_start(), format_2_start("mixed-degrees"));
}

TEST_F(Format1, ASweepResumesInAnotherBuild)
{
  const Outcome outcome = run();
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(mentions(outcome.output, "another build of amphase began this sweep"));
  EXPECT_EQ(pressure_of(table("probes.csv").at(0)), Complex(104., 105.));
  EXPECT_EQ(summary().at(0).at("radiated_power"), 0.75);
  EXPECT_EQ(first_cells(), stored_cells);
  expect_solved(1, 550.);
}

TEST_F(Format1, AResumedSweepHasErrorsOnlyWhereTheyAreKnown)
{
  ASSERT_TRUE(solves());
  const std::vector<std::string> lines = split(trim(read("results/probes.csv")), '\n');
  ASSERT_EQ(lines.size(), 3U);
  EXPECT_TRUE(mentions(lines[0] + "\n", ",intensity_z,error_db\n"));
  EXPECT_TRUE(mentions(lines[1] + "\n", ",117,nan\n"));
  for (const std::string &line : lines)
    EXPECT_EQ(count_of(",", line), 18U);
  EXPECT_GT(table("probes.csv").at(1).at("error_db"), 0.);
  EXPECT_EQ(summary().at(0).count("radiated_power_error"), 0U);
  EXPECT_GT(summary().at(1).at("radiated_power_error"), 0.);
}

TEST_F(Format1, AFinishedSweepOfAnotherBuildIsSolvedAgain)
{
  const std::string first_build = read(inputs_file);
  ASSERT_TRUE(solves());
  write(inputs_file, first_build);
  EXPECT_TRUE(mentions(run().output, "results of another build of amphase. They were moved"));
  expect_solved(0, 500.);
}

TEST_F(Format1, ANewerFolderIsMovedAside)
{
  change(inputs_file, "format 1", "format 9");
  const std::string result = read(result_file);
  EXPECT_TRUE(mentions(run().output, "results of a newer amphase. They were moved"));
  EXPECT_EQ(read("results/previous-1/amphase-state/frequency-0"), result);
  expect_solved(0, 500.);
}

TEST_F(Format1, ANewerResultIsSolvedAgain)
{
  ASSERT_TRUE(solves());
  change(result_file, "format 1", "format 9");
  EXPECT_TRUE(
      mentions(run().output, "500 Hz was written by a newer amphase, so it is solved again"));
  expect_solved(0, 500.);
}

TEST_F(Format1, ANewerStartGivesWayToAFreshMesh)
{
  change(result_file, "amphase-start 1", "amphase-start 9");
  const Outcome outcome = run();
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(mentions(outcome.output, "written by a newer amphase. A fresh mesh is used"));
  EXPECT_LT(first_cells(), stored_cells);
  expect_solved(1, 550.);
}

TEST(ParallelFormat1, StartsWithLayersAndHangingNodesAreTakenUp)
{
  const Communicator world(MPI_COMM_WORLD);
  const std::string folder = AMPHASE_SOURCE_DIR "/tests/application/format_1_starts/";
  for (const auto &[formulation, degree, cells] :
       {std::tuple<std::string, unsigned int, unsigned long>{"pressure", 3, 66},
        {"envelope", 2, 83}})
  {
    SCOPED_TRACE(formulation);
    const Case the_case(world, folder + "case.prm",
                        {"Formulation=" + formulation, "Degree=" + std::to_string(degree)});
    Solver solver(world, the_case.geometry, the_case.model, the_case.settings);
    solver.restore_start(read_file(folder + formulation).contents);
    const Solution solution = solver.solve(520.);
    EXPECT_TRUE(solution.report.converged);
    EXPECT_EQ(solution.report.cycles.at(0).cells, cells);

    const std::optional<Location> location = solution.field->locate({0.2, 0.085});
    const Complex exact = std::polar(1. / 0.2, -2. * pi * 520. / 343. * 0.2);
    EXPECT_TRUE(world.any(
        location && std::abs(solution.field->value(*location).total.pressure / exact - 1.) < 0.01));
  }
}
} // namespace
} // namespace amphase::test
