#include "solver/incomplete_lu.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

namespace amphase
{
namespace
{
using Single = std::complex<float>;

/// Σ entries[i] · values[columns[i]], two terms at a time in vector registers.
Single sparse_product(const Single *entries, const int *columns, const std::size_t count,
                      const Single *values)
{
  using Pair = float __attribute__((vector_size(2 * sizeof(Single))));
  using Halves = double __attribute__((vector_size(2 * sizeof(Single))));
  Pair straight{};
  Pair crossed{};
  for (std::size_t i = 0; i + 1 < count; i += 2)
  {
    Pair entry;
    std::array<double, 2> gathered{};
    std::memcpy(&entry, entries + i, sizeof(entry));
    std::memcpy(gathered.data(), values + columns[i], sizeof(Single));
    std::memcpy(&gathered[1], values + columns[i + 1], sizeof(Single));
    const auto value = reinterpret_cast<Pair>(Halves{gathered[0], gathered[1]});
    straight += entry * value;
    crossed += entry * Pair{value[1], value[0], value[3], value[2]};
  }
  const Single sum(straight[0] - straight[1] + (straight[2] - straight[3]),
                   crossed[0] + crossed[1] + (crossed[2] + crossed[3]));
  return count % 2 == 0 ? sum : sum + entries[count - 1] * values[columns[count - 1]];
}
} // namespace

IncompleteLu::IncompleteLu(const RowSource &rows, const std::vector<double> &arrival,
                           const double drop)
    : order(rows.count)
{
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](const int a, const int b) { return arrival[a] < arrival[b]; });
  read(rows, drop);
  factorise();
}

void IncompleteLu::read(const RowSource &rows, const double drop)
{
  std::vector<int> place(rows.count);
  for (int i = 0; i < rows.count; ++i)
    place[order[i]] = i;

  std::vector<int> row_columns;
  Vector values;
  const std::size_t expected = rows.expected_entries();
  entries.reserve(expected);
  columns.indices.reserve(expected);

  // Each holds an entry's column in its upper half, and its place in the row in its lower.
  std::vector<std::uint64_t> lower;
  std::vector<std::uint64_t> upper;
  for (int i = 0; i < rows.count; ++i)
  {
    rows.read(order[i], row_columns, values);
    const Complex diagonal =
        values[std::find(row_columns.begin(), row_columns.end(), order[i]) - row_columns.begin()];
    const Complex scale = scales.emplace_back(1. / diagonal);
    // Most of the work would go into the many small entries of high degrees, which change little.
    const double negligible = drop * drop * std::norm(diagonal);
    lower.resize(values.size());
    upper.resize(values.size());
    std::size_t lower_count = 0;
    std::size_t upper_count = 0;
    for (std::size_t j = 0; j < row_columns.size(); ++j)
      if (row_columns[j] >= 0)
      {
        // Written without branches, which could not be predicted.
        const int column = place[row_columns[j]];
        const auto is_kept = static_cast<std::size_t>(std::norm(values[j]) >= negligible);
        lower[lower_count] = upper[upper_count] = static_cast<std::uint64_t>(column) << 32U | j;
        lower_count += is_kept & static_cast<std::size_t>(column < i);
        upper_count += is_kept & static_cast<std::size_t>(column > i);
      }
    // Only the elimination needs an order.
    std::sort(lower.data(), lower.data() + lower_count);
    const auto append = [&](const std::uint64_t key)
    {
      columns.indices.push_back(static_cast<int>(key >> 32U));
      entries.emplace_back(scale * values[static_cast<std::uint32_t>(key)]);
    };
    std::for_each_n(lower.begin(), lower_count, append);
    diagonals.push_back(entries.size());
    columns.indices.push_back(i);
    entries.emplace_back(1.F);
    std::for_each_n(upper.begin(), upper_count, append);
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

void IncompleteLu::solve_transposed(Vector &values) const
{
  std::vector<Entry> ordered(order.size());
  const auto scatter = [&](const Entry value, const std::size_t first, const std::size_t last)
  {
    for (std::size_t entry = first; entry < last; ++entry)
      ordered[columns.indices[entry]] -= entries[entry] * value;
  };
  for (std::size_t row = 0; row < order.size(); ++row)
    ordered[row] = Entry(values[order[row]]);
  for (std::size_t row = 0; row < order.size(); ++row)
    scatter(ordered[row] *= entries[diagonals[row]], diagonals[row] + 1, columns.starts[row + 1]);
  for (std::size_t row = order.size(); row-- > 0;)
    scatter(ordered[row], columns.starts[row], diagonals[row]);
  for (std::size_t row = 0; row < order.size(); ++row)
    values[order[row]] = scales[row] * Complex(ordered[row]);
}

void IncompleteLu::solve(Vector &values, const Sense sense) const
{
  if (sense == Sense::transposed)
    return solve_transposed(values);
  std::vector<Entry> ordered(order.size());
  const auto product = [&](const std::size_t first, const std::size_t last)
  {
    return sparse_product(entries.data() + first, columns.indices.data() + first, last - first,
                          ordered.data());
  };
  for (std::size_t row = 0; row < order.size(); ++row)
    ordered[row] = Entry(scales[row] * values[order[row]]);
  for (std::size_t row = 0; row < order.size(); ++row)
    ordered[row] -= product(columns.starts[row], diagonals[row]);
  for (std::size_t row = order.size(); row-- > 0;)
    ordered[row] = (ordered[row] - product(diagonals[row] + 1, columns.starts[row + 1])) *
                   entries[diagonals[row]];
  for (std::size_t row = 0; row < order.size(); ++row)
    values[order[row]] = ordered[row];
}
} // namespace amphase
