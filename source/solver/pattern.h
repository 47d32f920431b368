#pragma once

#include "solver/halo.h"

namespace amphase
{
/// Where a distributed matrix has entries. Owned rows are whole; a ghost's row has what this rank
/// adds to it. The nodes inside one edge, face or cell share their list of columns.
class Pattern
{
public:
  /// Collective. Each list of `couplings` holds local indices that are all coupled to one another.
  Pattern(const Layout &rows, const Halo &halo, IndexLists couplings);

  /// A row's columns, in ascending order.
  const int *begin(const int row) const { return lists.begin(list_of_row[row]); }
  const int *end(const int row) const { return lists.end(list_of_row[row]); }
  /// The place of a row's first entry among all entries.
  std::size_t start(const int row) const { return starts[row]; }
  std::size_t place(int row, int column) const;
  std::size_t entry_count() const { return starts.back(); }

  /// The rows' layout, with the further ghosts that other ranks couple to.
  Layout columns;
  /// The places of the entries that other ranks add to, in the order in which the halo brings them.
  std::vector<std::size_t> received;
  /// For each coupling, the owned rows that are in no other.
  IndexLists interiors;

private:
  IndexLists lists;
  std::vector<int> list_of_row;
  std::vector<std::size_t> starts;
};
} // namespace amphase
