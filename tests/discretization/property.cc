#include "discretization/bench.h"

#include <gtest/gtest.h>

#include <random>

namespace amphase::test
{
namespace
{
struct Draw
{
  Dimension dimension = Dimension::planar;
  double wavenumber = 0.;
  std::vector<std::pair<Point, Complex>> sources;
};

constexpr double radius = 0.1;

/// One to four point sources within half the body's radius.
Draw draw(const unsigned int seed)
{
  std::mt19937 random(seed);
  const auto uniform = [&] { return static_cast<double>(random()) / 4294967296.; };
  Draw problem;
  problem.dimension =
      std::array{Dimension::planar, Dimension::axisymmetric, Dimension::spatial}[seed % 3];
  const double decades = problem.dimension == Dimension::spatial ? 2. : 3.;
  problem.wavenumber = 0.1 * std::pow(10., decades * uniform()) / radius;
  for (const std::size_t count = 1 + random() % 4; problem.sources.size() < count;)
  {
    Point place;
    for (unsigned int d = 0; d < coordinate_count(problem.dimension); ++d)
      place[d] = 2. * uniform() - 1.;
    if (problem.dimension == Dimension::axisymmetric)
      place[0] = 0.;
    const double strength = 0.1 + 0.9 * uniform();
    if (length(place) < 1.)
      problem.sources.emplace_back(0.5 * radius * place, std::polar(strength, 2. * pi * uniform()));
  }
  return problem;
}

Solution solve(const Draw &problem)
{
  Bench bench = Bench::shell(problem.dimension, "0.2", "1");
  bench.drive("body",
              [problem](const Point &position)
              {
                Complex sum;
                for (const auto &[place, strength] : problem.sources)
                  sum +=
                      strength * monopole(problem.dimension, problem.wavenumber, position - place);
                return sum;
              });
  bench.set("outer", "pml");
  bench.settings.tolerance = 0.01;
  bench.settings.maximum_unknowns = 500000;
  return bench.solve(problem.wavenumber);
}

unsigned int from_environment(const char *name, const unsigned int usual)
{
  const char *text = std::getenv(name);
  return text == nullptr ? usual : std::stoul(text);
}

/// AMPHASE_DRAWS and AMPHASE_FIRST_DRAW choose a longer run.
TEST(Property, IsNeverSilentlyWrong)
{
  const unsigned int first = from_environment("AMPHASE_FIRST_DRAW", 0);
  const unsigned int count = from_environment("AMPHASE_DRAWS", 9);
  unsigned int solved = 0;
  double worst = 0.;
  std::vector<double> ratios;
  for (unsigned int seed = first; seed < first + count; ++seed)
  {
    const Draw problem = draw(seed);
    const Solution solution = solve(problem);
    const Cycle &last = solution.report.cycles.back();
    const double error = true_error_of(solution);
    std::cout << "seed " << seed << ": ka " << radius * problem.wavenumber << ", "
              << name_of(last.formulation) << ", " << last.unknowns << " unknowns, "
              << solution.report.seconds << " s, error " << error << ", estimate "
              << last.estimated_error << ' ' << solution.report.failure << std::endl;
    EXPECT_LE(error, solution.report.converged ? 0.02 : 3. * last.estimated_error) << seed;
    solved += solution.report.converged ? 1 : 0;
    worst = std::max(worst, solution.report.converged ? error : 0.);
    ratios.push_back(last.estimated_error / error);
  }
  EXPECT_GE(solved, 0.95 * count);
  std::sort(ratios.begin(), ratios.end());
  std::cout << solved << " of " << count << " solved, with errors up to " << worst
            << ". Estimate over error: least " << ratios.front() << ", 5% " << ratios[count / 20]
            << ", median " << ratios[count / 2] << ", 95% " << ratios[count - 1 - count / 20]
            << ", most " << ratios.back() << std::endl;
}
} // namespace
} // namespace amphase::test
