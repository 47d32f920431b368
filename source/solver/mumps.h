#pragma once

#include "solver/layout.h"

#include <memory>

namespace amphase
{
/// A sparse LU factorisation by MUMPS, in complex arithmetic: Amesos offers only the real form,
/// which takes twice the time and memory.
class Mumps
{
public:
  /// The ghosts' rows are added to their owners', and negative columns are skipped. Throws
  /// SolverError on all ranks if the matrix is singular or memory runs out. Rank 0 may give each
  /// row's place in the `order` of elimination, from 1.
  Mumps(const Layout &layout, const RowSource &rows, bool is_symmetric, std::vector<int> order = {},
        Precision precision = Precision::full);
  ~Mumps();

  /// Replaces this rank's part of each right-hand side by its part of the solution.
  void solve(std::vector<Vector> &sides, Sense sense = Sense::forward) const;

  void solve(Vector &values, const Sense sense = Sense::forward) const
  {
    std::vector<Vector> sides(1);
    sides[0].swap(values);
    solve(sides, sense);
    values.swap(sides[0]);
  }

  struct Implementation;

private:
  std::unique_ptr<Implementation> implementation;
};
} // namespace amphase
