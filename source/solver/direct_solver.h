#pragma once

#include "solver/dissection.h"
#include "solver/matrix.h"
#include "solver/mumps.h"

#include <optional>

namespace amphase
{
/// Sparse LU of a matrix's linear part. The unknowns inside cells are eliminated first, block by
/// block, since MUMPS spends more on keeping track of such small fronts than on their arithmetic.
class DirectSolver
{
public:
  /// Collective. `matrix` may change its values afterwards, but must stay alive. Unless it
  /// `dissects`, the order is that of approximate minimum fill.
  DirectSolver(const Matrix &matrix, bool is_symmetric, bool dissects = false);

  /// Collective. Replaces a right-hand side by the solution.
  void solve(Vector &values, Sense sense = Sense::forward) const;

  /// The same for several, in far less time than one by one: the factors are read once.
  void solve(std::vector<Vector> &sides, Sense sense = Sense::forward) const;

private:
  /// The unknowns I inside one cell, and the unknowns B that they are coupled to.
  struct Block
  {
    /// Eliminates I from a row of B, whose entry in each column is at `places` in `values`.
    void condense(int row, const std::vector<int> &places, Vector &values);
    /// The block's steps before and after the solve for all blocks' B.
    void reduce(std::vector<Vector> &sides, Sense sense) const;
    void substitute(std::vector<Vector> &sides, Sense sense) const;

    std::vector<int> inner;
    std::vector<int> border;
    /// H_II⁻¹ H_IB, followed by H_II⁻¹, column by column.
    Vector solved;
    /// H_BI, row by row.
    Vector influence;
  };

  void eliminate(const RowSource &rows, std::vector<int> inner);
  Layout number_skeleton();
  RowSource skeleton_rows();
  RowGroups skeleton_groups(const Layout &layout) const;

  const Matrix &matrix;
  std::vector<Block> blocks;
  /// For each of the matrix's columns, its local index among those that are left, or −1.
  std::vector<int> in_skeleton;
  std::optional<Mumps> skeleton;
};
} // namespace amphase
