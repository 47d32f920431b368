#include "solver/pattern.h"

#include "solver/growing_layout.h"

namespace amphase
{
namespace
{
/// Sorts each list and removes its repeats.
IndexLists as_sets(IndexLists lists)
{
  IndexLists sets;
  sets.indices.reserve(lists.indices.size());
  for (std::size_t list = 0; list < lists.size(); ++list)
  {
    int *first = lists.indices.data() + lists.starts[list];
    int *last = lists.indices.data() + lists.starts[list + 1];
    std::sort(first, last);
    sets.indices.insert(sets.indices.end(), first, std::unique(first, last));
    sets.end_list();
  }
  return sets;
}

/// The union of sorted sets.
class Union
{
public:
  void start_from(const int index) { indices.assign(1, index); }

  void add(const int *first, const int *last)
  {
    merged.resize(indices.size() + (last - first));
    merged.erase(std::set_union(indices.begin(), indices.end(), first, last, merged.begin()),
                 merged.end());
    indices.swap(merged);
  }

  std::vector<int> indices;

private:
  std::vector<int> merged;
};
} // namespace

Pattern::Pattern(const Layout &rows, const Halo &halo, IndexLists couplings)
    : columns(rows), list_of_row(rows.local_count()), starts{0}
{
  couplings = as_sets(std::move(couplings));
  const IndexLists couplings_of = couplings.transposed(rows.local_count());
  Union united;
  const auto unite = [&](const int row)
  {
    united.start_from(row);
    for (const int *list = couplings_of.begin(row); list != couplings_of.end(row); ++list)
      united.add(couplings.begin(*list), couplings.end(*list));
  };

  GrowingLayout growing(rows);
  IndexLists foreign;
  IndexLists row_of_foreign;
  halo.send_to_owners<int>(
      [&](const int row, std::vector<int> &list)
      {
        unite(row);
        for (const int column : united.indices)
          list.push_back(rows.global_index(column));
      },
      [&](const int row, const std::vector<int> &list)
      {
        for (const int global : list)
          foreign.indices.push_back(growing.include(global));
        foreign.end_list();
        row_of_foreign.indices.push_back(row);
        row_of_foreign.end_list();
      });
  columns = growing.layout();
  const IndexLists foreign_sets = as_sets(foreign);
  const IndexLists foreign_of = row_of_foreign.transposed(rows.local_count());
  const auto is_local = [&](const int row) { return foreign_of.begin(row) == foreign_of.end(row); };

  IndexLists sole_couplings;
  for (int row = 0; row < rows.local_count(); ++row)
  {
    const auto count = couplings_of.end(row) - couplings_of.begin(row);
    if (row == 0 || count == 0 || !is_local(row) || !is_local(row - 1) ||
        !std::equal(couplings_of.begin(row), couplings_of.end(row), couplings_of.begin(row - 1),
                    couplings_of.end(row - 1)))
    {
      unite(row);
      for (const int *list = foreign_of.begin(row); list != foreign_of.end(row); ++list)
        united.add(foreign_sets.begin(*list), foreign_sets.end(*list));
      lists.indices.insert(lists.indices.end(), united.indices.begin(), united.indices.end());
      lists.end_list();
    }
    list_of_row[row] = static_cast<int>(lists.size()) - 1;
    starts.push_back(starts.back() + (end(row) - begin(row)));
    if (row < rows.owned && count == 1 && is_local(row))
      sole_couplings.indices.push_back(*couplings_of.begin(row));
    sole_couplings.end_list();
  }
  interiors = sole_couplings.transposed(couplings.size());

  for (std::size_t list = 0; list < foreign.size(); ++list)
    for (const int *column = foreign.begin(list); column != foreign.end(list); ++column)
      received.push_back(place(row_of_foreign.indices[list], *column));
}

std::size_t Pattern::place(const int row, const int column) const
{
  return starts[row] + (std::lower_bound(begin(row), end(row), column) - begin(row));
}
} // namespace amphase
