// The choices of formulation, sizes and degrees that the settings leave open.

#include "support/case_bench.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
Bench source_off_centre(const double wavenumber)
{
  Bench bench = Bench::shell(Dimension::planar, "0.2", "1");
  bench.drive("body", [=](const Point &x)
              { return monopole(Dimension::planar, wavenumber, x - Point(0.03, 0.02)); });
  bench.set("outer", "pml");
  return bench;
}

TEST(ParallelPlanner, SizesThePressureFormForTheToleranceAtOnce)
{
  for (const double k : {20., 60., 180.})
    for (const double tolerance : {0.01, 0.001})
    {
      Bench bench = source_off_centre(k);
      bench.settings.formulation = Formulation::pressure;
      bench.settings.tolerance = tolerance;
      const Solution solution = bench.solve(k);
      EXPECT_EQ(solution.report.cycles.size(), 1U) << k << ' ' << tolerance;
      EXPECT_LT(true_error_of(solution), tolerance);
      EXPECT_GT(true_error_of(solution), 0.02 * tolerance);
    }
}

TEST(Planner, TakesACarrierOnlyWhereThatIsCheaper)
{
  for (const double k : {5., 1000.})
  {
    const Solution solution = source_off_centre(k).solve(k);
    for (const Cycle &cycle : solution.report.cycles)
      EXPECT_EQ(cycle.formulation == Formulation::pressure, k < 100.);
    EXPECT_LT(true_error_of(solution), 0.01);
  }
}

TEST(Planner, ObeysADegreeThatIsSet)
{
  for (const Formulation formulation : {Formulation::automatic, Formulation::pressure})
  {
    Bench bench = source_off_centre(60.);
    bench.settings.formulation = formulation;
    bench.settings.degree = 3;
    bench.settings.tolerance = 1e-3;
    const Solution solution = bench.solve(60.);
    for (const Cycle &cycle : solution.report.cycles)
      EXPECT_EQ(cycle.degree, 3U);
    EXPECT_LT(true_error_of(solution), 1e-3);
  }
}

TEST(ParallelPlanner, RaisesTheDegreeForASmoothPhaseAndATightTolerance)
{
  Bench bench = source_off_centre(1000.);
  bench.settings.tolerance = 1e-5;
  const Solution solution = bench.solve(1000.);
  ASSERT_TRUE(solution.report.converged) << solution.report.failure;
  EXPECT_GT(solution.report.cycles.back().degree, solution.report.cycles.front().degree);
  EXPECT_LT(true_error_of(solution), 1e-5);
}
} // namespace
} // namespace amphase::test
