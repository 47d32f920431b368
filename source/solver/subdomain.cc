#include "solver/subdomain.h"

#include "solver/growing_layout.h"

namespace amphase
{
namespace
{
/// The rows of a layout's ghosts, from their owners.
GlobalRows ghost_rows(const RowSource &rows, const Layout &of_columns, const Layout &layout)
{
  std::vector<int> columns;
  Vector values;
  GlobalRows fetched(layout.ghosts.size());
  Halo(layout).send_to_ghosts<GlobalEntry>(
      [&](const int row, std::vector<GlobalEntry> &list)
      {
        rows.read(row, columns, values);
        for (std::size_t i = 0; i < columns.size(); ++i)
          list.push_back({of_columns.global_index(columns[i]), values[i]});
      },
      [&](const int row, const std::vector<GlobalEntry> &list)
      { fetched[row - layout.owned] = list; });
  return fetched;
}
} // namespace

Subdomain::Subdomain(const Layout &columns, RowSource owned_rows, const unsigned int ring_count)
    : owned(columns.owned), owned_rows(std::move(owned_rows))
{
  GrowingLayout growing(columns);
  for (unsigned int ring = 1; ring <= ring_count; ++ring)
  {
    Layout newest = growing.layout();
    newest.ghosts.erase(newest.ghosts.begin(),
                        newest.ghosts.begin() + static_cast<std::ptrdiff_t>(rings.size()));
    for (const std::vector<GlobalEntry> &row : ghost_rows(this->owned_rows, columns, newest))
    {
      rings.push_back(ring);
      for (const auto &[column, value] : row)
      {
        overlap_columns.indices.push_back(ring < ring_count ? growing.include(column)
                                                            : growing.find(column));
        overlap_values.push_back(value);
      }
      overlap_columns.end_list();
    }
  }
  halo.emplace(growing.layout());
}

RowSource Subdomain::rows() const
{
  return {owned + static_cast<int>(rings.size()),
          [this](const int row, std::vector<int> &columns, Vector &values)
          {
            if (row < owned)
              return owned_rows.read(row, columns, values);
            columns.assign(overlap_columns.begin(row - owned), overlap_columns.end(row - owned));
            const Complex *first = overlap_values.data() + overlap_columns.starts[row - owned];
            values.assign(first, first + columns.size());
          }};
}

unsigned int Subdomain::ring_of(const int row) const
{
  return row < owned ? 0 : rings[row - owned];
}
} // namespace amphase
