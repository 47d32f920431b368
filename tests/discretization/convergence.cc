#include "geometry/charts.h"
#include "support/case_bench.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
CoarseMesh one_cell()
{
  CoarseMesh mesh;
  mesh.vertices = {{0., 0.}, {1., 0.}, {0., 1.}, {1., 1.}};
  mesh.region_names = {"fluid"};
  mesh.boundary_names = {"left", "right", "outer"};
  CoarseCell &cell = mesh.cells.emplace_back();
  cell.vertices = {0, 1, 2, 3};
  cell.chart = make_chart([](const Point &unit) { return unit; });
  cell.boundaries = {0, 1, 2, 2, no_boundary, no_boundary};
  return mesh;
}

// On several ranks, all but one own no cell.
TEST(ParallelConvergence, OneLinearElementHoldsAPlaneWave)
{
  Bench bench = Bench::box(Dimension::planar, "1");
  bench.geometry = fixed_geometry(one_cell());
  bench.set("left", "pressure", {{"Amplitude", "2"}});
  bench.set("right", "sommerfeld");
  bench.settings.formulation = Formulation::amplitude_phase;
  bench.settings.degree = 1;
  for (const LinearSolverChoice choice : {LinearSolverChoice::direct, LinearSolverChoice::amg})
    for (const double k : {1., 10., 1e2, 1e3, 1e4, 1e5})
    {
      bench.settings.linear_solver = choice;
      bench.expect([k](const Point &x) { return std::polar(2., -k * x[0]); });
      const Solution solution = bench.solve(k);
      EXPECT_TRUE(solution.report.converged) << k << solution.report.failure;
      EXPECT_EQ(solution.report.cycles.back().cells, 1U);
      EXPECT_LT(true_error_of(solution), 1e-14 * (10. + k)) << k;
    }
}

Bench pulsating_sphere(const Dimension dimension, const double k)
{
  Bench bench = Bench::shell(dimension, "0.2", "0.6");
  bench.drive("body", [=](const Point &x) { return monopole(dimension, k, x); });
  bench.set("outer", "spherical");
  return bench;
}

TEST(Convergence, OrderIsOneAboveTheDegree)
{
  for (const Formulation formulation : formulations)
    for (const unsigned int degree : {1U, 2U, 3U})
    {
      Bench bench = pulsating_sphere(Dimension::axisymmetric, 10.);
      bench.settings.formulation = formulation;
      bench.settings.degree = degree;
      bench.settings.strategy = RefinementStrategy::uniform;
      bench.settings.cycles = 3;
      const Solution solution = bench.solve(10.);
      const std::string label = name_of(formulation) + " " + std::to_string(degree);
      EXPECT_NEAR(solution.report.cycles.back().observed_order.value(), degree + 1., 0.2) << label;
      EXPECT_NEAR(estimate_of(solution) / true_error_of(solution), 1.25, 0.25) << label;
    }
}

TEST(Convergence, EveryDegreeMeetsTheTolerance)
{
  for (unsigned int degree = 1; degree <= 8; ++degree)
  {
    Bench bench = pulsating_sphere(Dimension::axisymmetric, 300.);
    bench.settings.degree = degree;
    bench.settings.tolerance = 1e-3;
    const Solution solution = bench.solve(300.);
    EXPECT_TRUE(solution.report.converged) << degree;
    EXPECT_EQ(solution.report.cycles.back().degree, degree);
    EXPECT_LT(true_error_of(solution), 1e-3) << degree;
  }
}

TEST(Convergence, CostIsFlatInFrequencyOnASphere)
{
  std::vector<unsigned long> unknowns;
  for (const double k : {20., 2e4})
  {
    const Solution solution = pulsating_sphere(Dimension::spatial, k).solve(k);
    EXPECT_LT(true_error_of(solution), 0.01);
    EXPECT_EQ(solution.report.cycles.back().formulation, Formulation::amplitude_phase);
    unknowns.push_back(solution.report.cycles.back().unknowns);
  }
  EXPECT_LE(unknowns[1], 2 * unknowns[0]);
}

// Pekeris's point source in a sound speed that grows linearly with height, 230 wavelengths across.
TEST(ParallelConvergence, FollowsRefractedRays)
{
  Bench bench = Bench::shell(Dimension::axisymmetric, "2", "200");
  bench.set_medium({{"Sound speed", "343*(1+y/500)"}, {"Density", "1.25"}});
  bench.drive("body",
              [](const Point &x)
              {
                const double near = length(x);
                const double far = length(x + Point(0., 1000.));
                const double order = std::sqrt(std::pow(7. * 500., 2) - 0.25);
                return std::polar(std::sqrt(x[1] + 500.) / (near * far),
                                  -order * std::log((far + near) / (far - near)));
              });
  bench.set("outer", "outflow");
  bench.settings.tolerance = 0.002;
  const Solution solution = bench.solve(7.);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), 0.002);
  EXPECT_LT(solution.report.cycles.back().unknowns, 30000U);
}

Bench square_by_multigrid()
{
  Bench bench(Dimension::planar, {{"Body", "box"}, {"Body size", "0.2"}, {"Domain size", "2"}});
  bench.set("body", "pressure", {{"Amplitude", "1"}});
  bench.set("outer", "spherical");
  bench.settings.formulation = Formulation::amplitude_phase;
  bench.settings.linear_solver = LinearSolverChoice::amg;
  bench.settings.degree = 2;
  return bench;
}

std::vector<Point> points_round_square()
{
  return {Point(0.1, 0.), Point(0.3, 0.3), Point(-0.5, 0.2), Point(0.6, -0.8)};
}

void expect_agreement(const Solution &by_multigrid, const Solution &other, const double bound)
{
  const Cycle &last = by_multigrid.report.cycles.back();
  EXPECT_EQ(last.linear_solver, "amg-gmres");
  EXPECT_GE(last.amg_levels, 3U);
  for (const Point &x : points_round_square())
    EXPECT_LT(std::abs(pressure_at(*by_multigrid.field, x) / pressure_at(*other.field, x) - 1.),
              bound);
}

// The estimate is iterated with each run's own multigrid, so the adapted meshes differ in a few
// cells. Each value may then be off by the tolerance, in either direction.
TEST(ParallelConvergence, RanksAgreeWithOneAloneThroughAMultigridHierarchy)
{
  Bench bench = square_by_multigrid();
  bench.settings.goal.kind = Goal::Kind::probes;
  bench.settings.goal.points = points_round_square();
  bench.settings.tolerance = 5e-4;
  const Solution together = bench.solve(40.);
  bench.world = Communicator(MPI_COMM_SELF);
  EXPECT_TRUE(together.report.converged);
  expect_agreement(together, bench.solve(40.), 1e-3);
}

TEST(ParallelConvergence, MultigridAgreesWithFactorsOnOneMesh)
{
  Bench bench = square_by_multigrid();
  bench.settings.cycles = 1;
  bench.settings.initial_refinements = 2;
  const Solution together = bench.solve(40.);
  bench.world = Communicator(MPI_COMM_SELF);
  bench.settings.linear_solver = LinearSolverChoice::direct;
  const Solution alone = bench.solve(40.);
  EXPECT_EQ(alone.report.cycles.back().linear_solver, "mumps");
  expect_agreement(together, alone, 1e-4);
}
} // namespace
} // namespace amphase::test
