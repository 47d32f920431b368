#pragma once

#include "solver/layout.h"

namespace amphase
{
/// A distributed matrix that keeps only the large entries of the blocks that it is summed from. It
/// needs no pattern, and serves to make an incomplete factorisation.
class ThinnedRows
{
public:
  explicit ThinnedRows(Layout layout);

  /// Adds a dense row-major block, with rows and columns at `indices`. Entries below the share
  /// `drop` of their row's diagonal in it are left out.
  void add(const std::vector<int> &indices, const Complex *block, double drop);
  /// Adds ghost rows to their owners', and puts a one on the diagonal of empty rows. Collective.
  void finish();

  /// Once finished, it has the further ghosts that other ranks couple to.
  const Layout &columns() const { return layout; }
  RowSource rows() const;

private:
  struct Entry
  {
    int column = 0;
    std::complex<float> value;
  };
  using Row = std::vector<Entry>;

  void add_to(Row &row, const Row &additions);

  Layout layout;
  std::vector<Row> entries;
  /// For `add_to`: each column's place in the row.
  std::vector<int> places;
};
} // namespace amphase
