#pragma once

#include "solver/matrix.h"

#include <optional>

namespace amphase
{
/// This rank's rows of a matrix, followed by some rings of its neighbours' rows.
class Subdomain
{
public:
  /// Collective. Takes one ring at least.
  Subdomain(const Matrix &matrix, unsigned int ring_count);

  /// Columns outside the subdomain are negative.
  RowSource rows() const;
  /// 0 for an owned row, and from 1 upward in the overlap.
  unsigned int ring_of(int row) const;
  /// Collective. Appends the overlap's values to the owned ones.
  void extend(Vector &values) const { halo->extend(values); }

private:
  const Matrix &matrix;
  /// These are for the rows of the overlap.
  std::vector<unsigned int> rings;
  IndexLists overlap_columns;
  Vector overlap_values;
  std::optional<Halo> halo;
};
} // namespace amphase
