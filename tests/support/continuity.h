#pragma once

#include "mesh/mesh.h"
#include "mesh/tensor_product.h"

#include <random>

namespace amphase::test
{
/// Scrambles a cell's key. It does not depend on the number of ranks.
inline unsigned int scrambled(const CellKey &key)
{
  std::seed_seq seeds{key.coarse, key.level, key.offset[0], key.offset[1], key.offset[2]};
  std::array<std::uint32_t, 1> value{};
  seeds.generate(value.begin(), value.end());
  return value[0];
}

/// Splits about one cell in `stride`.
inline std::vector<Mark> scattered_marks(const Cells &cells, const unsigned int stride)
{
  std::vector<Mark> marks;
  for (const Cell &cell : cells)
    marks.push_back(scrambled(cell.key) / 8 % stride == 0 ? Mark::refine : Mark::keep);
  return marks;
}

/// Calls `visit(position, value)` on a lattice over each cell, through the coarse mesh's charts.
template <typename Visit>
void sample_cells(const CoarseMesh &coarse, const Space &space, const std::vector<double> &nodal,
                  const Visit &visit)
{
  // A cell's points on a face are among those of its neighbours of half the size.
  constexpr unsigned int count = 7;
  Grid grid = Grid::gauss(space.dim, count);
  for (unsigned int d = 0; d < space.dim; ++d)
    for (unsigned int i = 0; i < count; ++i)
      grid.points[d][i] = i / (count - 1.);
  std::vector<double> local;
  std::vector<Jet<double>> jets;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const CellKey &key = space.cell(c).key;
    space.gather(c, nodal, local);
    evaluate(Basis(space.degree_of(c), grid), local.data(), 0, jets);
    for (unsigned int q = 0; q < grid.size(); ++q)
      visit(coarse.cells[key.coarse].chart->position(
                std::ldexp(1., -static_cast<int>(key.level)) *
                (Point(key.offset[0], key.offset[1], key.offset[2]) + grid.point(q))),
            jets[q].value);
  }
}

/// Gives the masters random values of order one, and returns the largest difference between two
/// cells at one point, on any ranks.
inline double largest_jump(const CoarseMesh &coarse, const Space &space)
{
  std::mt19937 random(space.communicator.rank()); // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::vector<double> nodal(space.node_count);
  for (double &value : nodal)
    value = std::uniform_real_distribution<double>(-1., 1.)(random);
  space.make_continuous(nodal);

  // Sorted along a skew line, only samples of the same point come together.
  std::vector<std::array<double, 2>> samples;
  sample_cells(coarse, space, nodal,
               [&](const Point &x, const double value) {
                 samples.push_back({dot(x, Point(1., std::log(5.), std::log(3.))), value});
               });
  samples = space.communicator.all_gather(samples);
  std::sort(samples.begin(), samples.end(),
            [](const auto &a, const auto &b) { return a[0] < b[0]; });
  double jump = 0.;
  std::size_t pairs = 0;
  for (std::size_t i = 1; i < samples.size(); ++i)
    if (samples[i][0] - samples[i - 1][0] < 1e-13)
    {
      jump = std::max(jump, std::abs(samples[i][1] - samples[i - 1][1]));
      ++pairs;
    }
  return pairs > samples.size() / 10 ? jump : HUGE_VAL;
}
} // namespace amphase::test
