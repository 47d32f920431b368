#include "solver/thinned_rows.h"

#include "solver/growing_layout.h"
#include "solver/halo.h"

namespace amphase
{
namespace
{
constexpr int absent = -1;
}

ThinnedRows::ThinnedRows(Layout given_layout)
    : layout(std::move(given_layout)), entries(layout.local_count()),
      places(layout.local_count(), absent)
{
}

void ThinnedRows::add_to(Row &row, const Row &additions)
{
  for (std::size_t i = 0; i < row.size(); ++i)
    places[row[i].column] = static_cast<int>(i);
  // Growth by doubling would leave a third of all rows' memory unused.
  row.reserve(row.size() + std::count_if(additions.begin(), additions.end(),
                                         [&](const Entry &entry)
                                         { return places[entry.column] == absent; }));
  for (const Entry &entry : additions)
    if (const int place = places[entry.column]; place == absent)
      row.push_back(entry);
    else
      row[place].value += entry.value;
  for (const Entry &entry : row)
    places[entry.column] = absent;
}

void ThinnedRows::add(const std::vector<int> &indices, const Complex *block, const double drop)
{
  const std::size_t n = indices.size();
  Row kept;
  for (std::size_t i = 0; i < n; ++i, block += n)
  {
    const double negligible = drop * drop * std::norm(block[i]);
    kept.clear();
    for (std::size_t j = 0; j < n; ++j)
      if (std::norm(block[j]) > negligible)
        kept.push_back({indices[j], std::complex<float>(block[j])});
    add_to(entries[indices[i]], kept);
  }
}

void ThinnedRows::finish()
{
  GrowingLayout growing(layout);
  Halo(layout).send_to_owners<Entry>(
      [&](const int row, Row &list)
      {
        for (const auto &[column, value] : entries[row])
          list.push_back({layout.global_index(column), value});
      },
      [&](const int row, Row list)
      {
        for (Entry &entry : list)
          entry.column = growing.include(entry.column);
        places.resize(growing.layout().local_count(), absent);
        add_to(entries[row], list);
      });
  layout = growing.layout();
  entries.resize(layout.owned);
  for (int row = 0; row < layout.owned; ++row)
    if (std::none_of(entries[row].begin(), entries[row].end(),
                     [&](const Entry &entry) { return entry.column == row; }))
      entries[row].push_back({row, 1.F});
}

RowSource ThinnedRows::rows() const
{
  return {layout.owned, [this](const int row, std::vector<int> &columns, Vector &values)
          {
            columns.clear();
            values.clear();
            for (const auto &[column, value] : entries[row])
            {
              columns.push_back(column);
              values.emplace_back(value);
            }
          }};
}
} // namespace amphase
