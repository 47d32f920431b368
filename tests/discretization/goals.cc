// Refinement for single values, against closed forms.

#include "field/exterior/exterior.h"
#include "field/value_errors.h"
#include "support/case_bench.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr double k = 30.;
constexpr double tolerance = 0.01;
/// Two opposite sources leave a trough, 45 dB deep. It runs aslant, or the mesh's symmetry would
/// cancel the error in it.
const Point trough(0.96, 0.28);
const Point offset = 0.04 * Point(-0.28, 0.96);
constexpr double weaker = 0.99;

Complex pair_of_sources(const Point &x)
{
  return monopole(Dimension::planar, k, x - offset) -
         weaker * monopole(Dimension::planar, k, x + offset);
}

Bench bench_for(const Goal &goal, const Formulation formulation)
{
  Bench bench = Bench::shell(Dimension::planar, "0.2", "1");
  bench.drive("body", pair_of_sources);
  bench.set("outer", "pml");
  bench.settings.formulation = formulation;
  bench.settings.degree = 2;
  bench.settings.goal = goal;
  return bench;
}

double worst_error(const Field &field, const std::vector<Point> &points)
{
  const std::vector<Complex> values = pressures_at(field, points, PressurePart::total);
  double worst = 0.;
  for (std::size_t i = 0; i < points.size(); ++i)
    worst = std::max(worst, std::abs(values[i] / pair_of_sources(points[i]) - 1.));
  return worst;
}

TEST(ParallelGoals, FindWeakProbesInsideTheMeshAndBeyondIt)
{
  for (const Point &weak : {0.41 * trough, 3. * trough})
  {
    const Goal goal{Goal::Kind::probes, 60., {weak, {0.1, 0.3}}, {}, {}};
    double without_goal = 0.;
    for (const Formulation formulation : {Formulation::pressure, Formulation::envelope})
    {
      const Solution solution = bench_for(goal, formulation).solve(k);
      ASSERT_TRUE(solution.report.converged) << solution.report.failure;
      EXPECT_LE(estimate_of(solution), tolerance);
      EXPECT_LT(worst_error(*solution.field, goal.points), 1.5 * tolerance) << weak[0];
      without_goal = std::max(without_goal,
                              worst_error(*bench_for({}, formulation).solve(k).field, goal.points));
    }
    EXPECT_GT(without_goal, 2. * tolerance) << weak[0];
  }
}

TEST(ParallelGoals, FindAWeakDirectionOfTheFarField)
{
  const Goal goal{Goal::Kind::far_field, 60., {}, {trough, {0., 1.}}, {}};
  Bench bench = bench_for(goal, Formulation::automatic);
  bench.settings.degree.reset();
  const Solution solution = bench.solve(k);
  ASSERT_TRUE(solution.report.converged) << solution.report.failure;
  const std::vector<Complex> values = Exterior(*solution.field).far_field(goal.directions, {});
  constexpr double far = 1e6;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    const Complex exact =
        pair_of_sources(far * goal.directions[i]) * std::polar(std::sqrt(far), k * far);
    EXPECT_LT(std::abs(values[i] / exact - 1.), 1.5 * tolerance);
  }
}

TEST(Goals, LeaveTheCrossCheckRoomWhereTheyDoNotLook)
{
  Bench bench =
      bench_for({Goal::Kind::probes, 40., {{0.01, 0.102}}, {}, {}}, Formulation::pressure);
  bench.settings.cross_check = true;
  const SolveReport report = bench.solve(k).report;
  EXPECT_TRUE(report.converged) << report.failure;
  EXPECT_GT(report.cross_check_difference.value(), 0.);
}

TEST(Goals, SpendNothingOnValuesBelowTheDynamicRange)
{
  const auto unknowns_for = [](const double range)
  {
    Bench bench = bench_for({Goal::Kind::probes, range, {0.41 * trough, {0.1, 0.3}}, {}, {}},
                            Formulation::pressure);
    return bench.solve(k).report.cycles.back().unknowns;
  };
  EXPECT_LT(2 * unknowns_for(6.), unknowns_for(60.));
}
} // namespace
} // namespace amphase::test
