#include "discretization/cost.h"
#include "mesh/bisection.h"
#include "support/rig.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
TEST(ParallelPartition, BisectionGivesPartsOfEqualWeight)
{
  const Communicator world(MPI_COMM_WORLD);
  constexpr int side = 90;
  constexpr int part_count = 7;
  // A lattice, in which many points have the same coordinate.
  std::vector<WeightedPoint> points;
  for (int i = world.rank(); i < side; i += world.size())
    for (int j = 0; j < side; ++j)
      points.push_back({Point(i, j), i < side / 3 ? 10. : 1.});
  const std::vector<int> parts = bisect(world, points, part_count);
  std::vector<double> weights(part_count);
  for (std::size_t i = 0; i < points.size(); ++i)
    weights.at(parts[i]) += points[i].weight;
  world.sum(weights);
  for (const double weight : weights)
    EXPECT_NEAR(weight * part_count / (4. * side * side), 1., 0.01);
}

Bench radiating_ball()
{
  Bench bench(Dimension::spatial, {{"Body", "ball"},
                                   {"Body size", "0.2"},
                                   {"Domain size", "2"},
                                   {"Cells around", "16"},
                                   {"Cells outward", "8"}});
  bench.set("body", "pressure", {{"Amplitude", "1"}});
  bench.set("outer", "spherical");
  return bench;
}

TEST(ParallelPartition, ARayStaysOnOneRank)
{
  const Rig rig(radiating_ball(), 100., Formulation::envelope);
  // Each column of cells has a direction of its own.
  std::map<std::array<long, 3>, int> columns;
  for (const Cell &cell : rig.discretization.cells())
  {
    const Point direction = 20. * cell.centre / length(cell.centre);
    ++columns[{std::lround(direction[0]), std::lround(direction[1]), std::lround(direction[2])}];
  }
  double whole = 0.;
  for (const auto &[direction, cells] : columns)
    whole += cells == 8 ? 1. : 0.;
  EXPECT_GE(rig.input.communicator.sum(whole), 0.85 * 96.);
}

TEST(ParallelPartition, RanksGetEqualWorkWhenDegreesDiffer)
{
  Rig rig(radiating_ball(), 100., Formulation::pressure);
  rig.discretization.set_degrees([](const Cell &cell) { return cell.centre[0] > 0.3 ? 5 : 1; });
  rig.discretization.balance();
  const CostModel costs(3, Formulation::pressure);
  double cost = 0.;
  for (const Cell &cell : rig.discretization.cells())
  {
    EXPECT_EQ(cell.degree, cell.centre[0] > 0.3 ? 5U : 1U);
    cost += costs.of_cell(cell.degree);
  }
  const Communicator &world = rig.input.communicator;
  const double least = world.min(cost);
  EXPECT_LT(world.max(cost), 1.2 * least);
}
} // namespace
} // namespace amphase::test
