#include "model/tables/cast.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <iterator>
#include <numeric>

namespace amphase
{
namespace
{
/// A record whose steps all stay below this share of its height is continuous, however the ship
/// heaves. Rows in no order make larger steps.
constexpr double longest_step = 0.2;
/// Fewer rows after the deepest may just have been added at the end of a table.
constexpr std::size_t shortest_way_up = 3;
/// Rows at one height that differ by less, relatively, are a sensor's noise and not a jump.
constexpr double noise = 1e-3;

using Rows = std::vector<std::size_t>;

bool goes_down_and_up(const std::vector<double> &heights)
{
  const auto deepest = std::min_element(heights.begin(), heights.end());
  const auto way_up = static_cast<std::size_t>(
      std::count_if(deepest, heights.end(), [&](const double h) { return h > *deepest; }));
  const bool returns_to_start = way_up > 1 && heights.back() == heights.front();
  if (deepest == heights.begin() || (way_up < shortest_way_up && !returns_to_start))
    return false;
  if (std::is_sorted(heights.begin(), deepest, std::greater<>()) &&
      std::is_sorted(deepest, heights.end()))
    return true;
  const double limit =
      longest_step * (*std::max_element(heights.begin(), heights.end()) - *deepest);
  return std::adjacent_find(heights.begin(), heights.end(),
                            [&](const double a, const double b)
                            { return std::abs(a - b) > limit; }) == heights.end();
}

/// The rows that reach water which no earlier one has: a sensor that comes back measures its own
/// wake. Counts from the top of the way down, since casts begin with a soak some metres deep.
Rows first_visits(const std::vector<double> &heights)
{
  const auto deepest = std::min_element(heights.begin(), heights.end());
  const auto top = std::max_element(std::make_reverse_iterator(deepest), heights.rend());
  Rows rows{static_cast<std::size_t>(heights.rend() - top) - 1};
  double lowest = *top;
  double highest = *top;
  for (std::size_t row = rows[0]; row < heights.size(); ++row)
  {
    if (heights[row] < lowest || heights[row] > highest)
      rows.push_back(row);
    lowest = std::min(lowest, heights[row]);
    highest = std::max(highest, heights[row]);
  }
  return rows;
}

bool agree(const CsvTable &table, const std::size_t a, const std::size_t b)
{
  return std::all_of(table.columns.begin(), table.columns.end(),
                     [&](const auto &column)
                     {
                       const std::vector<double> &values = column.second;
                       return std::abs(values[a] - values[b]) <= noise * std::abs(values[a]);
                     });
}

/// Puts the mean of rows that repeat each other into the first of them, and leaves out the others.
Rows merge_repeats(CsvTable &table, const std::vector<double> &heights)
{
  Rows sorted(table.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](const std::size_t a, const std::size_t b)
                   { return heights[a] < heights[b]; });
  Rows kept;
  double count = 1.;
  for (const std::size_t row : sorted)
    if (!kept.empty() && heights[row] == heights[kept.back()] && agree(table, kept.back(), row))
    {
      ++count;
      for (auto &[name, values] : table.columns)
        values[kept.back()] += (values[row] - values[kept.back()]) / count;
    }
    else
    {
      count = 1.;
      kept.push_back(row);
    }
  std::sort(kept.begin(), kept.end());
  return kept;
}

template <typename Value>
void keep(std::vector<Value> &values, const Rows &ascending)
{
  for (std::size_t i = 0; i < ascending.size(); ++i)
    values[i] = values[ascending[i]];
  values.resize(ascending.size());
}
} // namespace

void reduce_cast(CsvTable &table, const std::vector<double> &heights)
{
  assert(heights.size() == table.size() && !heights.empty());
  const bool has_two_ways = goes_down_and_up(heights);
  const Rows rows = has_two_ways ? first_visits(heights) : merge_repeats(table, heights);
  const std::string count = std::to_string(table.size() - rows.size());
  if (rows.size() < table.size())
    table.remarks.push_back(has_two_ways ? "It goes down and up again: the way down is used, and " +
                                               count + " rows are left out."
                                         : "Rows at the same depth are averaged.");
  for (auto &[name, values] : table.columns)
    keep(values, rows);
  keep(table.lines, rows);
}
} // namespace amphase
