#include "application/process.h"

#include <sys/resource.h>

#include <csignal>
#include <thread>

namespace amphase::test
{
namespace
{
class Sweeps : public Workspace
{
protected:
  void SetUp() override
  {
    write("case.prm", pulsating_sphere + "subsection Output\n set Probe file = points.csv\nend\n");
    write("points.csv", "0.3,0\n0,-4\n");
  }

  /// A restored mesh may sum in another order, which can change the last of ten digits.
  void expect_same_probes(const std::vector<Record> &expected) const
  {
    const std::vector<Record> rows = table("probes.csv");
    ASSERT_EQ(rows.size(), expected.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
      EXPECT_LT(std::abs(pressure_of(rows[i]) / pressure_of(expected[i]) - 1.), 1e-8);
  }

  void expect_exact_probes(const std::vector<double> &frequencies) const
  {
    const std::vector<Record> rows = table("probes.csv");
    ASSERT_EQ(rows.size(), 2 * frequencies.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
    {
      const Complex exact = pulsating_sphere_pressure(i % 2 == 0 ? 0.3 : 4., frequencies[i / 2]);
      EXPECT_EQ(rows[i].at("frequency"), frequencies[i / 2]);
      EXPECT_LT(std::abs(pressure_of(rows[i]) / exact - 1.), 0.02) << frequencies[i / 2] << " Hz";
    }
  }
};

TEST_F(Sweeps, ResumeAfterAKillWithTheSameResults)
{
  const Arguments sweep{"Frequencies=logarithmic(200, 4000, 30)", "Refinement/Tolerance=1e-4"};
  ASSERT_TRUE(solves(sweep));
  const std::vector<Record> uninterrupted = table("probes.csv");
  std::filesystem::remove_all(path("results"));

  Process process(*this, 1, command(sweep));
  while (process.is_running() && !has("results/amphase-state/frequency-2"))
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  process.kill();
  ASSERT_EQ(process.wait().status, -SIGKILL);
  EXPECT_LT(summary().size(), 30U);

  const Outcome resumed = run(sweep);
  EXPECT_EQ(resumed.status, 0);
  EXPECT_TRUE(mentions(resumed.output, "Resuming"));
  EXPECT_EQ(count_of("200 Hz: solved", resumed.output), 0U);
  expect_same_probes(uninterrupted);
}

TEST_F(Sweeps, ResumeAfterAFullDisk)
{
  const Arguments sweep{"Frequencies=500, 600, 700"};
  ASSERT_TRUE(solves(sweep));
  const std::vector<Record> uninterrupted = table("probes.csv");
  std::filesystem::remove(path("results/amphase-state/frequency-2"));

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{4000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  const Outcome outcome = run(sweep);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(mentions(outcome.errors, "Cannot write"));

  EXPECT_TRUE(mentions(run(sweep).output, "Resuming: 2 of 3"));
  expect_same_probes(uninterrupted);
}

TEST_F(Sweeps, SolveADamagedFrequencyAgain)
{
  ASSERT_TRUE(solves({"Frequencies=500, 600"}));
  std::string state = read("results/amphase-state/frequency-1");
  state[state.size() / 2] ^= 1;
  write("results/amphase-state/frequency-1", state);
  EXPECT_TRUE(mentions(run({"Frequencies=500, 600"}).output, "600 Hz is damaged"));
  expect_exact_probes({500., 600.});
}

TEST_F(Sweeps, WriteMissingAndTruncatedFieldFilesAgain)
{
  const Arguments sweep{"Frequencies=500, 600", "Output/Grid=true", "Output/Ray boundary=body"};
  ASSERT_TRUE(solves(sweep));
  EXPECT_TRUE(mentions(run(sweep).output, "has all the results"));
  for (const std::string name : {"field/field-0001.0.vtu", "field/field-0001.pvtu",
                                 "grid/grid-0001.vti", "rays/rays-0001.vtp"})
    for (const bool is_missing : {true, false})
    {
      const std::string file = path("results/" + name);
      if (is_missing)
        ASSERT_TRUE(std::filesystem::remove(file)) << name;
      else
        std::filesystem::resize_file(file, std::filesystem::file_size(file) - 5);
      const Outcome outcome = run(sweep);
      EXPECT_TRUE(mentions(outcome.output, "600 Hz needs " + name));
      EXPECT_TRUE(mentions(outcome.output, "Resuming: 1 of 2"));
      EXPECT_TRUE(mentions(read("results/" + name), "</VTKFile>"));
    }
  expect_exact_probes({500., 600.});
}

TEST_F(Sweeps, MoveResultsOfOtherInputsAside)
{
  ASSERT_TRUE(solves());
  const std::string first = read("results/probes.csv");
  write("points.csv", "0.2,0\n");
  EXPECT_TRUE(mentions(run().output, "previous-1"));
  EXPECT_EQ(read("results/previous-1/probes.csv"), first);
  EXPECT_EQ(table("probes.csv").size(), 1U);
}

TEST_F(Sweeps, TheParametersUsedRunTheSameCase)
{
  ASSERT_TRUE(solves({"Frequencies=700"}));
  write("case.prm", read("results/parameters-used.prm"));
  EXPECT_TRUE(mentions(run().output, "has all the results of these inputs"));
  EXPECT_TRUE(mentions(run({"--restart"}).output, "700 Hz: solved"));
  expect_exact_probes({700.});
}

TEST_F(Sweeps, KeepTheOtherFrequenciesWhenOneFails)
{
  // At 600 Hz the surface ripples far too finely for so few unknowns.
  EXPECT_EQ(run({"Frequencies=500, 600, 700", "Refinement/Maximum unknowns=3000",
                 "Boundary body/Amplitude=if(f == 600, sin(3000*y), 0.001)"})
                .status,
            2);
  const std::vector<Record> runs = summary();
  ASSERT_EQ(runs.size(), 3U);
  for (const Record &one : runs)
    EXPECT_EQ(one.at("converged"), one.at("frequency") == 600. ? 0. : 1.);
  EXPECT_LT(
      std::abs(pressure_of(table("probes.csv").at(4)) / pulsating_sphere_pressure(0.3, 700.) - 1.),
      0.02);
}

TEST_F(Sweeps, GroupsOfRanksKeepTheUsersOrder)
{
  const Arguments sweep{"Frequencies=900, 300, 2000, 500, 700", "Sweep/Rank groups=2"};
  const Outcome outcome = Process(*this, 3, command(sweep)).wait();
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(mentions(outcome.output, "3 ranks in 2 groups"));
  expect_exact_probes({900., 300., 2000., 500., 700.});
}

TEST_F(Sweeps, BadInputEndsAllRanksWithOneMessage)
{
  for (const auto &[change, cause] :
       std::map<std::string, std::string>{{"Medium/Sound speed=343,21", "Medium/Sound speed"},
                                          {"Medium/Density=y", "must be positive"},
                                          {"Output/Probe file=none.csv", "No such file"}})
  {
    const Outcome outcome = Process(*this, 2, command({change})).wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(count_of("Error: ", outcome.errors), 1U) << outcome.errors;
    EXPECT_TRUE(mentions(outcome.errors, cause));
  }
}
} // namespace
} // namespace amphase::test
