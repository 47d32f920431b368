// The richer equations without a matrix, against the same equations assembled and factorised.

#include "equations/enrichment/enriched_operator.h"

#include "equations/operator.h"
#include "estimate/norms.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr double k = 25.;

struct Enriched
{
  Enriched(const Dimension dimension, const Formulation formulation)
      : rig(bench_in(dimension), k, formulation)
  {
    if (dimension != Dimension::spatial)
    {
      rig.split_some_cells(7);
      rig.mix_degrees(2, 4);
    }
    solution = solve_on_mesh(rig.discretization);
    start = solution.wave.embedded_in(rig.discretization.mesh().richer_space());
    start.problem = rig.discretization.checking_problem(*rig.discretization.problem());
  }

  static Bench bench_in(const Dimension dimension)
  {
    Bench bench = Bench::shell(dimension, "0.2", "0.4");
    bench.drive("body",
                [=](const Point &x) { return monopole(dimension, k, x - Point(0., 0.03)); });
    bench.set("outer", dimension == Dimension::spatial ? "spherical" : "pml");
    return bench;
  }

  Operator assembled() const
  {
    const LinearSolver::Options direct{LinearSolver::Method::direct, LinearSolver::Method::direct};
    return {start, std::make_unique<LinearSystem>(rig.discretization.mesh(), start.space,
                                                  start.problem, direct)};
  }

  Rig rig;
  MeshSolution solution;
  Wave start;
};

Verdict closely(const unsigned int iterations, const double error, const double size)
{
  return error < 1e-4 * size ? Verdict::done : iterations < 100 ? Verdict::go_on : Verdict::give_up;
}

TEST(ParallelEnrichedOperator, FindsTheAssembledEquationsCorrection)
{
  for (const auto &[dimension, formulation] : {std::pair{Dimension::planar, Formulation::pressure},
                                               {Dimension::axisymmetric, Formulation::envelope},
                                               {Dimension::spatial, Formulation::envelope}})
  {
    Enriched both(dimension, formulation);
    const std::optional<Wave> iterated =
        EnrichedOperator(both.start, *both.solution.system, both.solution.wave.carrier)
            .solve(closely);
    ASSERT_TRUE(iterated);
    const Wave exact = both.assembled().solve(1e-8).wave;
    EXPECT_LT(compare(*iterated, exact).pressure_difference,
              1e-4 * compare(both.start, exact).pressure_difference)
        << name_of(formulation);
  }
}

TEST(ParallelEnrichedOperator, SolvesTheTransposedEquations)
{
  Enriched both(Dimension::planar, Formulation::envelope);
  const Space &space = *both.start.space;
  Vector integrals(space.node_count);
  for (const std::size_t c : space.cells->in(Zone::fluid))
    integrals[space.nodes_of(c)[space.node_count_of(c) / 2]] +=
        std::polar(1., 9. * space.cell(c).centre[0]);

  Wave iterated = both.start;
  iterated.amplitude =
      EnrichedOperator(both.start, *both.solution.system, both.solution.wave.carrier)
          .solve_transposed(integrals, closely);
  Operator matrix = both.assembled();
  matrix.solve(1e-8);
  space.condense(integrals);
  Wave exact = both.start;
  exact.amplitude = matrix.unknowns().to_nodal(
      matrix.solve(matrix.right_side_of(integrals), 1e-8, Sense::transposed).value(), 0);
  const Comparison comparison = compare(iterated, exact);
  EXPECT_LT(comparison.pressure_difference, 1e-6 * comparison.pressure);
}
} // namespace
} // namespace amphase::test
