#include "solver/galerkin_product.h"

#include "solver/growing_layout.h"

#include <utility>

namespace amphase
{
namespace
{
/// Adds up the entries of one sparse row.
class RowSum
{
public:
  explicit RowSum(const int width) : sums(width), is_used(width) {}

  void add(const int column, const Complex value)
  {
    if (is_used[column] == 0)
    {
      is_used[column] = 1;
      columns.push_back(column);
    }
    sums[column] += value;
  }

  /// Hands over the entries in the order in which they first came, and starts afresh.
  template <typename Receiver>
  void flush(const Receiver &receiver)
  {
    for (const int column : columns)
    {
      receiver(column, std::exchange(sums[column], 0.));
      is_used[column] = 0;
    }
    columns.clear();
  }

private:
  Vector sums;
  /// Not of `char`, whose stores would make the compiler reload every pointer.
  std::vector<short> is_used;
  std::vector<int> columns;
};

/// The prolongation with a row for every column of the matrix.
Prolongation with_ghost_rows(const Matrix &matrix, Prolongation prolongation)
{
  GlobalRows fetched(matrix.pattern.columns.ghosts.size());
  IndexLists &columns = prolongation.columns;
  matrix.column_halo.send_to_ghosts<GlobalEntry>(
      [&](const int row, std::vector<GlobalEntry> &list)
      {
        for (std::size_t i = columns.starts[row]; i < columns.starts[row + 1]; ++i)
          list.push_back(
              {prolongation.layout.global_index(columns.indices[i]), prolongation.weights[i]});
      },
      [&](const int row, const std::vector<GlobalEntry> &list)
      { fetched[row - matrix.layout.owned] = list; });

  GrowingLayout growing(prolongation.layout);
  for (const std::vector<GlobalEntry> &row : fetched)
  {
    for (const auto &[column, weight] : row)
    {
      columns.indices.push_back(growing.include(column));
      prolongation.weights.push_back(weight.real());
    }
    columns.end_list();
  }
  prolongation.layout = growing.layout();
  return prolongation;
}

/// The owned rows of H P.
struct HalfProduct
{
  HalfProduct(const Matrix &matrix, const Prolongation &prolongation)
  {
    const RowSource rows = matrix.rows();
    const IndexLists &shares = prolongation.columns;
    RowSum sum(prolongation.layout.local_count());
    std::vector<int> row_columns;
    Vector row_values;
    for (int row = 0; row < matrix.layout.owned; ++row)
    {
      rows.read(row, row_columns, row_values);
      for (std::size_t j = 0; j < row_columns.size(); ++j)
        for (std::size_t i = shares.starts[row_columns[j]]; i < shares.starts[row_columns[j] + 1];
             ++i)
          sum.add(shares.indices[i], prolongation.weights[i] * row_values[j]);
      sum.flush(
          [&](const int column, const Complex value)
          {
            columns.indices.push_back(column);
            values.emplace_back(value);
          });
      columns.end_list();
    }
  }

  IndexLists columns;
  std::vector<std::complex<float>> values;
};

/// Adds up the entries that share a column, all but the first in ascending order.
void merge_repeats(std::vector<GlobalEntry> &row)
{
  const int diagonal = row.front().column;
  std::stable_sort(row.begin(), row.end(),
                   [&](const GlobalEntry &a, const GlobalEntry &b) {
                     return std::pair(a.column != diagonal, a.column) <
                            std::pair(b.column != diagonal, b.column);
                   });
  std::size_t last = 0;
  for (std::size_t i = 1; i < row.size(); ++i)
    if (row[i].column == row[last].column)
      row[last].value += row[i].value;
    else
      row[++last] = row[i];
  row.resize(last + 1);
}
} // namespace

GlobalRows galerkin_product(const Matrix &matrix, const Prolongation &prolongation,
                            const Halo &halo)
{
  const Prolongation extended = with_ghost_rows(matrix, prolongation);
  const HalfProduct half(matrix, extended);

  const IndexLists &shares = prolongation.columns;
  const IndexLists fine_rows = shares.transposed(prolongation.layout.local_count());
  RowSum sum(extended.layout.local_count());
  const auto write_row = [&](const int row, std::vector<GlobalEntry> &entries)
  {
    sum.add(row, 0.);
    for (const int *fine = fine_rows.begin(row); fine != fine_rows.end(row); ++fine)
    {
      const int *share = std::find(shares.begin(*fine), shares.end(*fine), row);
      const double weight = prolongation.weights[share - shares.indices.data()];
      for (std::size_t i = half.columns.starts[*fine]; i < half.columns.starts[*fine + 1]; ++i)
        sum.add(half.columns.indices[i], weight * Complex(half.values[i]));
    }
    sum.flush(
        [&](const int column, const Complex value) {
          entries.push_back({extended.layout.global_index(column), value});
        });
  };

  GlobalRows rows(prolongation.layout.owned);
  for (int row = 0; row < prolongation.layout.owned; ++row)
    write_row(row, rows[row]);
  halo.send_to_owners<GlobalEntry>(write_row,
                                   [&](const int row, const std::vector<GlobalEntry> &list)
                                   {
                                     rows[row].insert(rows[row].end(), list.begin(), list.end());
                                     merge_repeats(rows[row]);
                                   });
  return rows;
}
} // namespace amphase
