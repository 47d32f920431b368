#include "discretization/solver_choice.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
Bench offset_source(const Dimension dimension, const std::string &domain, const double wavenumber)
{
  Bench bench = Bench::shell(dimension, "0.2", domain);
  bench.drive("body", [=](const Point &x)
              { return monopole(dimension, wavenumber, x - Point(0.03, 0.02)); });
  bench.set("outer", "pml");
  bench.settings.formulation = Formulation::pressure;
  return bench;
}

TEST(ParallelBlocks, SolveThePressureFormWithItsEstimate)
{
  for (const auto &[dimension, domain, wavenumber] :
       {std::tuple(Dimension::planar, "2", 60.), {Dimension::spatial, "0.3", 50.}})
  {
    Bench bench = offset_source(dimension, domain, wavenumber);
    bench.settings.linear_solver = LinearSolverChoice::amg;
    bench.settings.tolerance = 0.02;
    const Solution solution = bench.solve(wavenumber);
    const Cycle &last = solution.report.cycles.back();
    EXPECT_TRUE(solution.report.converged);
    EXPECT_EQ(last.linear_solver, "amg-gmres");
    EXPECT_LT(true_error_of(solution), bench.settings.tolerance);
    EXPECT_GT(estimate_of(solution), 0.5 * true_error_of(solution));
    EXPECT_LT(last.longest_gmres, 50U);
    EXPECT_GT(last.largest_block, 0U);
    EXPECT_LT(last.largest_block, 0.9 * static_cast<double>(last.unknowns));
  }
}

TEST(Blocks, AreChosenWhereFactorsWouldBeSlowerOrWouldNotFit)
{
  using Method = LinearSolver::Method;
  Rig rig(offset_source(Dimension::spatial, "2", 10.), 10., Formulation::pressure, 4);
  rig.input.memory = 1e12;
  EXPECT_EQ(first_method(rig.discretization, 1000.), Method::direct);
  EXPECT_EQ(first_method(rig.discretization, 20000.), Method::multigrid_with_blocks);
  const double with_factors = bytes_per_unknown(rig.discretization, 1000.);
  rig.input.memory = 1e9;
  EXPECT_EQ(first_method(rig.discretization, 1000.), Method::multigrid_with_blocks);
  EXPECT_LT(bytes_per_unknown(rig.discretization, 1000.), with_factors);
}
} // namespace
} // namespace amphase::test
