#include "random_problems/trial.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace amphase::test
{
namespace
{
unsigned int from_environment(const char *name, const unsigned int usual)
{
  const char *value = std::getenv(name);
  return value == nullptr ? usual : std::stoul(value);
}
} // namespace

double ErrorBars::add(const std::vector<Reading> &readings, const double dynamic_range,
                      const double tolerance)
{
  EXPECT_FALSE(readings.empty());
  double foot = 0.;
  for (const Reading &reading : readings)
    foot = std::max(foot, std::abs(reading.exact) * std::pow(10., -dynamic_range / 20.));
  double worst = 0.;
  for (const auto &[value, error_db, exact] : readings)
  {
    const double error = std::abs(value - exact);
    const double bar = std::abs(value) * (std::pow(10., error_db / 20.) - 1.);
    EXPECT_TRUE(std::isfinite(error + bar)) << value << ", " << error_db << " dB, " << exact;
    const double in_tolerances = error / (tolerance * std::max(std::abs(exact), foot));
    worst = std::max(worst, in_tolerances);
    if (in_tolerances > 0.1)
    {
      ++counted;
      too_short += 3. * bar < error ? 1 : 0;
      too_long += bar > 3. * error ? 1 : 0;
    }
  }
  return worst;
}

void ErrorBars::expect_honest() const
{
  std::cout << "Error bars: " << tally() << std::endl;
  EXPECT_GT(counted, 0U);
  EXPECT_LE(too_short + too_long, 0.05 * counted);
}

std::string ErrorBars::tally() const
{
  return text(too_short, " too short and ", too_long, " too long of ", counted);
}

void Trial::for_each_draw(const std::function<bool(const Draw &, unsigned int)> &attempt)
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
    const unsigned int solved_before = solved;
    for (unsigned int seed = first; seed < first + count; ++seed, ++tried)
    {
      std::cout << family.name << ' ' << seed << ": ";
      Dice dice(seed);
      solved += attempt(family.draw(dice), seed) ? 1 : 0;
    }
    std::cout << "Family " << family.name << ": " << solved - solved_before << " of " << count
              << " solved" << std::endl;
  }
  EXPECT_GT(tried, 0U);
  EXPECT_GE(solved, 0.95 * tried);
}

double Trial::tolerance_for(const Draw &draw, const unsigned int seed)
{
  return draw.dimension == Dimension::spatial || seed % 2 == 0 ? 0.01 : 0.003;
}

void Trial::write_probes(const std::vector<Point> &points) const
{
  std::string probes = "x,y,z\n";
  for (const Point &point : points)
    probes += text(point[0], ',', point[1], ',', point[2], '\n');
  write("points.csv", probes);
}

bool Trial::solve(const Draw &draw, const double tolerance, std::vector<std::string> refinement,
                  std::vector<std::string> output)
{
  for (const auto &[name, contents] : draw.files)
    write(name, contents);
  const char *dimension = draw.dimension == Dimension::planar    ? "2"
                          : draw.dimension == Dimension::spatial ? "3"
                                                                 : "axisymmetric";
  refinement.insert(refinement.end(),
                    {text("Tolerance = ", tolerance), "Maximum unknowns = 500000"});
  output.insert(output.end(), {"Field files = false", "Report = false"});
  write("case.prm",
        text("set Dimension = ", dimension, "\nset Frequencies = ", draw.frequency, '\n',
             draw.parameters, section("Refinement", refinement), section("Output", output)));
  std::filesystem::remove_all(path("results"));

  const Outcome outcome = run();
  account = read("case.prm") + outcome.output + outcome.errors;
  if (outcome.status != 0 || std::getenv("AMPHASE_TEST_LOG") != nullptr)
    std::cout << '\n' << account;
  std::cout << "status " << outcome.status;
  if (outcome.status != 0)
  {
    std::cout << std::endl;
    EXPECT_EQ(outcome.status, 2);
    return false;
  }
  const Record result = summary().at(0);
  std::cout << ", " << result.at("unknowns") << " unknowns, " << result.at("seconds")
            << " s; in tolerances: estimate " << result.at("estimated_error") / tolerance;
  return true;
}

std::vector<Reading> Trial::probe_readings(const Draw &draw, const std::vector<Point> &points) const
{
  const std::vector<Record> rows = table("probes.csv");
  std::vector<Reading> readings;
  for (std::size_t i = 0; i < points.size(); ++i)
    readings.push_back(
        {pressure_of(rows.at(i)), rows.at(i).at("error_db"), draw.total_pressure(points[i])});
  return readings;
}
} // namespace amphase::test
