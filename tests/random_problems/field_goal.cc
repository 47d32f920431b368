#include "application/workspace.h"
#include "random_problems/draw.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace amphase::test
{
namespace
{
/// The relative errors of one run, in units of its tolerance.
struct Errors
{
  double norm = 0.;
  double power = 0.;
  double far_probes = 0.;
};

unsigned int from_environment(const char *name, const unsigned int usual)
{
  const char *value = std::getenv(name);
  return value == nullptr ? usual : std::stoul(value);
}

class RandomProblems : public Workspace
{
protected:
  void write_case(const Draw &draw, const double tolerance) const
  {
    std::string probes = "x,y,z\n";
    for (const Sample &sample : all_samples(draw))
      probes += text(sample.position[0], ',', sample.position[1], ',', sample.position[2], '\n');
    write("points.csv", probes);
    for (const auto &[name, contents] : draw.files)
      write(name, contents);
    const char *dimension = draw.dimension == Dimension::planar    ? "2"
                            : draw.dimension == Dimension::spatial ? "3"
                                                                   : "axisymmetric";
    write("case.prm", text("set Dimension = ", dimension, "\nset Frequencies = ", draw.frequency,
                           '\n', draw.parameters,
                           section("Refinement",
                                   {text("Tolerance = ", tolerance), "Maximum unknowns = 500000"}),
                           section("Output", {"Probe file = points.csv", "Field files = false",
                                              "Report = false"})));
    std::filesystem::remove_all(path("results"));
  }

  Errors errors_of(const Draw &draw, const double tolerance) const
  {
    const std::vector<Record> rows = table("probes.csv");
    const std::vector<Sample> samples = all_samples(draw);
    const std::string prefix = rows.at(0).count("scattered_real") > 0 ? "scattered_" : "";
    const auto error_over = [&](const std::size_t first, const std::size_t end)
    {
      double difference = 0.;
      double norm = 0.;
      for (std::size_t i = first; i < end; ++i)
      {
        const Complex exact = draw.pressure(samples[i].position);
        difference += samples[i].weight * std::norm(pressure_of(rows.at(i), prefix) - exact);
        norm += samples[i].weight * std::norm(exact);
      }
      return std::sqrt(difference / norm) / tolerance;
    };
    return {error_over(0, draw.samples.size()),
            std::abs(summary().at(0).at(draw.power_name) / draw.power - 1.) / tolerance,
            error_over(draw.samples.size(), samples.size())};
  }

  /// Empty if the run says that it failed.
  std::optional<Errors> try_draw(const Family &family, const unsigned int seed) const
  {
    Dice dice(seed);
    const Draw draw = family.draw(dice);
    const double tolerance = draw.dimension == Dimension::spatial || seed % 2 == 0 ? 0.01 : 0.003;
    write_case(draw, tolerance);
    const Outcome outcome = run();
    const std::string account = read("case.prm") + outcome.output + outcome.errors;
    std::cout << family.name << ' ' << seed << ": status " << outcome.status;
    if (outcome.status != 0)
    {
      std::cout << '\n' << account << std::flush;
      EXPECT_EQ(outcome.status, 2);
      return {};
    }
    const Errors errors = errors_of(draw, tolerance);
    const Record result = summary().at(0);
    std::cout << ", " << result.at("unknowns") << " unknowns, " << result.at("seconds")
              << " s; in tolerances: estimate " << result.at("estimated_error") / tolerance
              << ", norm " << errors.norm << ", power " << errors.power << ", far probes "
              << errors.far_probes << std::endl;
    EXPECT_TRUE(errors.norm <= 2. && errors.power <= 2. && errors.far_probes <= 2.) << account;
    if (std::getenv("AMPHASE_TEST_LOG") != nullptr)
      std::cout << account;
    return errors;
  }

private:
  static std::vector<Sample> all_samples(const Draw &draw)
  {
    std::vector<Sample> samples = draw.samples;
    for (const Point &probe : draw.far_probes)
      samples.push_back({probe});
    return samples;
  }
};

/// AMPHASE_DRAWS and AMPHASE_FIRST_DRAW choose each family's seeds, and AMPHASE_FAMILY one family.
TEST_F(RandomProblems, NoneIsSilentlyWrong)
{
  const unsigned int first = from_environment("AMPHASE_FIRST_DRAW", 0);
  const unsigned int count = from_environment("AMPHASE_DRAWS", 4);
  const char *chosen = std::getenv("AMPHASE_FAMILY");
  unsigned int tried = 0;
  unsigned int solved = 0;
  for (const Family &family : families())
  {
    if (chosen != nullptr && family.name != chosen)
      continue;
    Errors worst;
    const unsigned int solved_before = solved;
    for (unsigned int seed = first; seed < first + count; ++seed, ++tried)
      if (const std::optional<Errors> errors = try_draw(family, seed))
      {
        ++solved;
        worst = {std::max(worst.norm, errors->norm), std::max(worst.power, errors->power),
                 std::max(worst.far_probes, errors->far_probes)};
      }
    std::cout << "Family " << family.name << ": " << solved - solved_before << " of " << count
              << " solved; largest errors in tolerances: norm " << worst.norm << ", power "
              << worst.power << ", far probes " << worst.far_probes << std::endl;
  }
  EXPECT_GT(tried, 0U);
  EXPECT_GE(solved, 0.95 * tried);
}
} // namespace
} // namespace amphase::test
