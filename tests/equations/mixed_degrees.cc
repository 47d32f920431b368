#include "equations/operator.h"
#include "estimate/estimate.h"
#include "estimate/norms.h"
#include "mesh/mapping.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
using Function = std::function<double(const Point &)>;

std::vector<double> interpolated(const Space &space, const Dimension dimension,
                                 const Function &function)
{
  ByDegree<Mapping> nodes = node_mappings(dimension, 0);
  std::vector<double> nodal(space.node_count);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    Mapping &mapping = nodes[space.degree_of(c)];
    mapping.move_to(space.cell(c));
    for (unsigned int i = 0; i < mapping.size(); ++i)
      nodal[space.nodes_of(c)[i]] = function(mapping.position(i));
  }
  space.make_continuous(nodal);
  return nodal;
}

double largest_error(const CoarseMesh &coarse, const Space &space, const std::vector<double> &nodal,
                     const Function &function)
{
  double error = 0.;
  sample_cells(coarse, space, nodal,
               [&](const Point &x, const double value)
               { error = std::max(error, std::abs(value - function(x))); });
  return space.communicator.max(error);
}

Mesh mesh_of(const Bench &bench, const std::shared_ptr<const CoarseMesh> &coarse,
             const unsigned int least_degree)
{
  Mesh mesh(bench.world, coarse, {false}, {1e-9, 1e-9}, 1);
  for (const unsigned int stride : {3U, bench.dimension == Dimension::spatial ? 60U : 5U})
    mesh.adapt(scattered_marks(mesh.cells(), stride));
  mesh.set_degrees([=](const Cell &cell)
                   { return least_degree + scrambled(cell.key) % (9 - least_degree); });
  return mesh;
}

TEST(ParallelMixedDegrees, FunctionsAreContinuousAcrossDegreesHangingNodesAndRanks)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const Bench bench = Bench::shell(dimension, "1", "1.4");
    const auto coarse = std::make_shared<const CoarseMesh>(bench.geometry->create_mesh({}));
    const Mesh mesh = mesh_of(bench, coarse, 1);
    EXPECT_EQ(mesh.space()->top_degree, 8U);
    EXPECT_LT(largest_jump(*coarse, *mesh.space()), 1e-10);
    EXPECT_LT(largest_jump(*coarse, *mesh.linear_space()), 1e-10);
  }
}

TEST(ParallelMixedDegrees, PolynomialsOfTheLeastDegreeAreHeldThroughRefinementAndCoarsening)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
    for (const unsigned int least : {1U, 3U, 7U})
    {
      if (dimension == Dimension::spatial && least != 3)
        continue;
      const Function polynomial = [=](const Point &x)
      { return std::pow((x[0] + 0.3) * (x[1] - 0.7) * (x[2] + 1.1), least); };
      const Bench bench = Bench::box(dimension, "1");
      const auto coarse = std::make_shared<const CoarseMesh>(bench.geometry->create_mesh({}));
      Mesh mesh = mesh_of(bench, coarse, least);
      std::vector<double> nodal = interpolated(*mesh.space(), dimension, polynomial);
      EXPECT_LT(largest_error(*coarse, *mesh.space(), nodal, polynomial), 1e-11) << least;

      const unsigned long before = mesh.total_cell_count();
      std::vector<Mark> marks = scattered_marks(mesh.cells(), 17);
      std::replace(marks.begin(), marks.end(), Mark::keep, Mark::coarsen);
      mesh.adapt(marks, {&nodal});
      EXPECT_NE(mesh.total_cell_count(), before);
      EXPECT_LT(largest_error(*coarse, *mesh.space(), nodal, polynomial), 1e-11) << least;
    }
}

// A harmonic amplitude across the rays makes a plane wave exact.
TEST(ParallelMixedDegrees, TheEquationsReproduceAPolynomialEnvelope)
{
  constexpr double k = 2.;
  for (const Dimension dimension : {Dimension::planar, Dimension::spatial})
  {
    const double curvature = dimension == Dimension::spatial ? 1. : 0.;
    Bench bench = Bench::box(dimension, "1");
    bench.settings.linear_solver = LinearSolverChoice::direct;
    bench.drive("outer",
                [=](const Point &x)
                {
                  return std::polar(1., -k * x[0]) *
                         (2. + x[1] + curvature * (x[1] * x[1] - x[2] * x[2] + x[1] * x[2]));
                });
    Rig rig(bench, k, Formulation::envelope);
    rig.split_some_cells(4);
    rig.mix_degrees(2, dimension == Dimension::spatial ? 3 : 8);
    rig.discretization.set_carrier({interpolated(*rig.discretization.mesh().space(), dimension,
                                                 [](const Point &x) { return -k * x[0]; }),
                                    {},
                                    true,
                                    0.});
    EXPECT_LT(true_error(solve_on_mesh(rig.discretization).wave), 1e-9);
  }
}

TEST(ParallelMixedDegrees, EachFormulationConvergesWithTheOrderOfTheLeastDegree)
{
  constexpr double k = 8.;
  for (const Formulation formulation : formulations)
  {
    const PressureField exact = [](const Point &x)
    { return monopole(Dimension::planar, k, x - Point(0.04, 0.02)); };
    Bench bench = Bench::shell(Dimension::planar, "0.2", "0.4");
    bench.drive("body", exact);
    bench.set("outer", "pml", {{"Decay", "8"}});
    bench.settings.cycles = 3;
    bench.settings.linear_solver = LinearSolverChoice::amg;
    Rig rig(bench, k, formulation);
    rig.split_some_cells(7);
    rig.mix_degrees(2, 4);

    MeshSolution first = solve_on_mesh(rig.discretization);
    const double coarse_error = true_error(first.wave);
    EXPECT_NEAR(estimate_error(rig.discretization, first).error.removable / coarse_error, 1.3, 0.7);

    Wave guess = first.wave;
    rig.discretization.adapt(std::vector(rig.discretization.cells().size(), Mark::refine), &guess);
    const MeshSolution second = solve_on_mesh(rig.discretization, guess);
    EXPECT_EQ(second.wave.formulation, formulation);
    EXPECT_GT(std::log2(coarse_error / true_error(second.wave)), 2.7) << name_of(formulation);
  }
}
} // namespace
} // namespace amphase::test
