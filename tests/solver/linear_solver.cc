#include "solver/linear_solver.h"

#include "duct.h"
#include "solver/direct_solver.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
using Method = LinearSolver::Method;

TEST(ParallelLinearSolver, EveryMethodFindsThePlaneWave)
{
  Duct duct(600, 10.);
  duct.assemble();
  for (const Method method :
       {Method::multigrid_with_ilu, Method::multigrid_with_blocks, Method::direct})
  {
    LinearSolver solver(duct.matrix, {method, method}, [&] { return duct.multigrid_input(); });
    Vector solution;
    EXPECT_TRUE(solver.solve(duct.right_side(), solution, 1e-10));
    EXPECT_LT(duct.largest_difference(solution, duct.pressure()), 1e-6);
    EXPECT_EQ(solver.statistics().used_direct, method == Method::direct);
    EXPECT_EQ(solver.statistics().multigrid_levels > 2, method != Method::direct);
  }
}

TEST(ParallelLinearSolver, TurnsToAStrongerMethodWhenItsPatienceEnds)
{
  Duct duct(600, 300.);
  duct.assemble();
  LinearSolver::Options options;
  options.patience = {1, 1};
  LinearSolver solver(duct.matrix, options, [&] { return duct.multigrid_input(); });
  Vector solution;
  EXPECT_TRUE(solver.solve(duct.right_side(), solution, 1e-10));
  EXPECT_NE(solver.method(), Method::multigrid_with_ilu);
  EXPECT_LT(duct.largest_difference(solution, duct.pressure()), 0.02);
}

/// Blocks that echoed would need two iterations for each of them.
TEST(ParallelLinearSolver, BlocksStayBoundedAndLetTheWaveThrough)
{
  constexpr int block_rows = 50;
  for (const int cells : {500, 2000})
  {
    Duct duct(cells, 0.5 * cells);
    duct.assemble();
    LinearSolver::Options options{Method::multigrid_with_blocks, Method::multigrid_with_blocks};
    options.block_rows = block_rows;
    LinearSolver solver(duct.matrix, options, [&] { return duct.multigrid_input(); });
    Vector solution;
    EXPECT_TRUE(solver.solve(duct.right_side(), solution, 1e-6));
    EXPECT_LT(duct.largest_difference(solution, duct.pressure()), 0.06);
    EXPECT_GT(solver.statistics().largest_block, 0U);
    EXPECT_LT(solver.statistics().largest_block, 1.5 * block_rows);
    EXPECT_LT(solver.statistics().iterations, 2. * (2. * cells / block_rows));
  }
}

TEST(ParallelLinearSolver, SolvesWithTheTransposeOfAnUnsymmetricMatrix)
{
  Duct duct(300, 10.);
  duct.assemble_with_drift(0.5);
  Vector right_side;
  duct.matrix.apply(duct.pressure(), right_side, Sense::transposed);

  // The transpose of a drift is the opposite drift.
  Duct opposite(300, 10.);
  opposite.assemble_with_drift(-0.5);
  Vector expected;
  opposite.matrix.apply(duct.pressure(), expected);
  EXPECT_LT(duct.largest_difference(right_side, expected), 1e-10);
  duct.matrix.transposed().apply(duct.pressure(), right_side);
  EXPECT_LT(duct.largest_difference(right_side, expected), 1e-10);

  for (const Method method :
       {Method::multigrid_with_ilu, Method::multigrid_with_blocks, Method::direct})
  {
    LinearSolver solver(duct.matrix, {method, method}, [&] { return duct.multigrid_input(); });
    Vector solution;
    EXPECT_TRUE(solver.solve(expected, solution, 1e-10, Sense::transposed));
    EXPECT_LT(duct.largest_difference(solution, duct.pressure()), 1e-6);
    EXPECT_LE(solver.statistics().iterations, method == Method::direct ? 1U : 60U);
  }
}

/// At kh = √10 a cell's middle node cannot be eliminated on its own.
TEST(ParallelDirectSolver, InvertsTheMatrixEvenAtAResonanceOfItsCells)
{
  for (const double phase_per_cell : {1., std::sqrt(10.) + 1e-13})
    for (const bool is_symmetric : {false, true})
    {
      Duct duct(12, 12. * phase_per_cell);
      duct.assemble();
      Vector values;
      duct.matrix.apply(duct.pressure(), values);
      DirectSolver(duct.matrix, is_symmetric).solve(values);
      EXPECT_LT(duct.largest_difference(values, duct.pressure()), 1e-9);
    }
}
} // namespace
} // namespace amphase::test
