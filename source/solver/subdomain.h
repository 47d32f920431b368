#pragma once

#include "solver/halo.h"

#include <optional>

namespace amphase
{
/// This rank's rows of a matrix, followed by some rings of its neighbours' rows.
class Subdomain
{
public:
  /// Collective. Takes one ring at least, which holds the ghosts of `columns`.
  Subdomain(const Layout &columns, RowSource owned_rows, unsigned int ring_count);

  /// Columns outside the subdomain are negative.
  RowSource rows() const;
  /// 0 for an owned row, and from 1 upward in the overlap.
  unsigned int ring_of(int row) const;
  /// Collective. Appends the overlap's values to the owned ones.
  void extend(Vector &values) const { halo->extend(values); }
  /// The same for any plain values.
  template <typename T>
  std::vector<T> extended(std::vector<T> values) const
  {
    values.resize(owned + rings.size());
    halo->send_to_ghosts<T>([&](const int row, std::vector<T> &list) { list = {values[row]}; },
                            [&](const int row, const std::vector<T> &list)
                            { values[row] = list[0]; });
    return values;
  }
  /// What `extend` needs, for a user that outlives the matrix or its rows.
  const Halo &overlap() const { return *halo; }

private:
  int owned;
  RowSource owned_rows;
  /// These are for the rows of the overlap.
  std::vector<unsigned int> rings;
  IndexLists overlap_columns;
  Vector overlap_values;
  std::optional<Halo> halo;
};
} // namespace amphase
