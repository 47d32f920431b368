#include "solver/incomplete_lu.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
IncompleteLu::IncompleteLu(const RowSource &rows, const std::vector<double> &arrival)
    : order(rows.count)
{
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](const int a, const int b) { return arrival[a] < arrival[b]; });
  read(rows);
  factorise();
}

void IncompleteLu::read(const RowSource &rows)
{
  std::vector<int> place(rows.count);
  for (int i = 0; i < rows.count; ++i)
    place[order[i]] = i;

  std::vector<int> row_columns;
  Vector values;
  std::vector<std::pair<int, int>> sorted;
  for (int i = 0; i < rows.count; ++i)
  {
    rows.read(order[i], row_columns, values);
    sorted.clear();
    for (std::size_t j = 0; j < row_columns.size(); ++j)
      if (row_columns[j] >= 0)
      {
        sorted.emplace_back(place[row_columns[j]], j);
        if (row_columns[j] == order[i])
          scales.push_back(1. / values[j]);
      }
    std::sort(sorted.begin(), sorted.end());
    for (const auto &[column, j] : sorted)
    {
      if (column == i)
        diagonals.push_back(entries.size());
      columns.indices.push_back(column);
      entries.emplace_back(scales.back() * values[j]);
    }
    columns.end_list();
  }
}

void IncompleteLu::factorise()
{
  // Updates outside the pattern land in `work` too and are never read, which spares a branch.
  std::vector<Entry> work(order.size());
  const int *column = columns.indices.data();
  for (std::size_t row = 0; row < order.size(); ++row)
  {
    const std::size_t first = columns.starts[row];
    const std::size_t last = columns.starts[row + 1];
    for (std::size_t entry = first; entry < last; ++entry)
      work[column[entry]] = entries[entry];
    for (std::size_t entry = first; entry < diagonals[row]; ++entry)
    {
      const int pivot = column[entry];
      const Entry factor = work[pivot] *= entries[diagonals[pivot]];
      for (std::size_t upper = diagonals[pivot] + 1; upper < columns.starts[pivot + 1]; ++upper)
        work[column[upper]] -= factor * entries[upper];
    }
    for (std::size_t entry = first; entry < last; ++entry)
      entries[entry] = work[column[entry]];
    entries[diagonals[row]] = 1.F / entries[diagonals[row]];
  }
}

void IncompleteLu::solve(Vector &values) const
{
  Vector ordered(order.size());
  const auto product = [&](const std::size_t first, const std::size_t last)
  {
    Complex by_real;
    Complex by_imaginary;
    for (std::size_t entry = first; entry < last; ++entry)
    {
      const Complex value = ordered[columns.indices[entry]];
      by_real += static_cast<double>(entries[entry].real()) * value;
      by_imaginary += static_cast<double>(entries[entry].imag()) * value;
    }
    return by_real + imaginary_unit * by_imaginary;
  };
  for (std::size_t row = 0; row < order.size(); ++row)
    ordered[row] = scales[row] * values[order[row]] - product(columns.starts[row], diagonals[row]);
  for (std::size_t row = order.size(); row-- > 0;)
  {
    ordered[row] = (ordered[row] - product(diagonals[row] + 1, columns.starts[row + 1])) *
                   Complex(entries[diagonals[row]]);
    values[order[row]] = ordered[row];
  }
}
} // namespace amphase
