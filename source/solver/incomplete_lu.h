#pragma once

#include "solver/layout.h"

namespace amphase
{
/// ILU(0) in complex arithmetic. Ifpack's works on the real form, which takes twice the operations
/// and four times the memory.
class IncompleteLu
{
public:
  /// Eliminates the unknowns in ascending order of `arrival`, which makes the factorisation
  /// nearly exact for transport. Skips negative columns, and entries below the share `drop` of
  /// their diagonal.
  IncompleteLu(const RowSource &rows, const std::vector<double> &arrival, double drop);

  void solve(Vector &values, Sense sense = Sense::forward) const;

private:
  /// Single precision is enough for a preconditioner.
  using Entry = std::complex<float>;

  void read(const RowSource &rows, double drop);
  void factorise();
  void solve_transposed(Vector &values) const;

  std::vector<int> order;
  /// The inverse diagonal, by which each row is scaled.
  Vector scales;
  IndexLists columns;
  std::vector<std::size_t> diagonals;
  /// L below the diagonal, U above it, and the inverse pivots on it.
  std::vector<Entry> entries;
};
} // namespace amphase
