#include "duct.h"
#include "solver/galerkin_product.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
Complex probe(const int node)
{
  return std::polar(1., 0.7 * node * node);
}

/// One row of the product with `values`, straight from the cells' blocks.
Complex row_product(const Duct &duct, const int node, const std::function<Complex(int)> &values)
{
  Complex sum;
  for (int cell = 0; cell < duct.cell_count; ++cell)
    if (const int row = node - 2 * cell; row >= 0 && row < 3)
      for (int column = 0; column < 3; ++column)
        sum += duct.block(cell)[3 * row + column] * values(2 * cell + column);
  return sum;
}

TEST(ParallelMatrix, AppliesTheSumOfItsBlocksInEitherPrecision)
{
  Duct duct(12, 5.);
  const auto with_conjugate = [](const int node) { return 2. * probe(node).real(); };
  const Vector linear = duct.sampled([&](const int i) { return row_product(duct, i, probe); });
  const Vector whole =
      duct.sampled([&](const int i) { return row_product(duct, i, with_conjugate); });
  for (const auto &[precision, tolerance] :
       {std::pair(Precision::full, 1e-12), std::pair(Precision::single, 1e-4)})
  {
    duct.matrix.set_precision(precision);
    duct.assemble(true);
    Vector image;
    duct.matrix.apply(duct.sampled(probe), image);
    EXPECT_LT(duct.largest_difference(image, whole), tolerance);
    duct.matrix.apply_linear_part(duct.sampled(probe), image);
    EXPECT_LT(duct.largest_difference(image, linear), tolerance);
  }
}

TEST(ParallelMatrix, GalerkinProductIsTheMatrixOfLinearElements)
{
  constexpr int cells = 12;
  constexpr double k = 5.;
  Duct duct(cells, k);
  duct.assemble();
  const Prolongation prolongation = duct.multigrid_input().prolongation;
  const GlobalRows rows = galerkin_product(duct.matrix, prolongation, Halo(prolongation.layout));
  const double own = cells - k * k / (3. * cells);
  const double neighbour = -cells - k * k / (6. * cells);
  EXPECT_EQ(duct.world.sum(static_cast<double>(rows.size())), cells + 1);
  for (int local = 0; local < prolongation.layout.owned; ++local)
  {
    const int vertex = prolongation.layout.global_index(local);
    const int sides = vertex % cells == 0 ? 1 : 2;
    const Complex diagonal(sides * own, vertex == cells ? k : 0.);
    EXPECT_EQ(rows[local].size(), sides + 1U);
    EXPECT_EQ(rows[local].front().column, vertex);
    for (const auto &[column, value] : rows[local])
      EXPECT_LT(std::abs(value - (column == vertex ? diagonal : neighbour)), 1e-5);
  }
}
} // namespace
} // namespace amphase::test
