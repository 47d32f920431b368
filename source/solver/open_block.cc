#include "solver/open_block.h"

#include <algorithm>
#include <map>

namespace amphase
{
namespace
{
/// In nepers across the cell beyond the cut. Fields that are no waves must fade there too, or a
/// block that is small against the wavelength would float.
constexpr double fading = 0.2;
/// Past this phase from node to node, the mesh cannot carry the wave, and the cut holds it at zero.
constexpr double most_phase_per_node = 2.;
constexpr int sharpness = 8;
/// Of the angle at which a wave is let out best, where the rays run along the cut.
constexpr double cosine = 0.7;

/// How an unknown beyond the cut follows from one inside. Both are places in a row.
struct Continuation
{
  std::size_t outer = 0;
  std::size_t inner = 0;
  Complex factor;
};

/// The columns of fixed unknowns are zero.
std::vector<Continuation> continuations_in(const std::vector<int> &columns, const Vector &values,
                                           const std::vector<int> &places,
                                           const std::vector<char> &is_at_cut,
                                           const std::vector<UnknownSite> &sites)
{
  std::vector<std::size_t> outside;
  std::map<unsigned int, std::vector<std::pair<Point, std::size_t>>> inside_by_slot;
  for (std::size_t j = 0; j < columns.size(); ++j)
    if (values[j] != 0. && places[columns[j]] < 0)
      outside.push_back(j);
    else if (values[j] != 0. && is_at_cut[places[columns[j]]] != 0)
      inside_by_slot[sites[columns[j]].slot].emplace_back(sites[columns[j]].position, j);

  std::vector<Continuation> found;
  double depth = 0.;
  double phase_per_node = 0.;
  for (const std::size_t outer : outside)
  {
    const UnknownSite &to = sites[columns[outer]];
    std::pair<double, std::size_t> nearest{HUGE_VAL, 0};
    for (const auto &[position, inner] : inside_by_slot[to.slot])
      if (const double square = dot(to.position - position, to.position - position);
          square < nearest.first)
        nearest = {square, inner};
    if (nearest.first == HUGE_VAL)
      continue;
    const double distance = std::sqrt(nearest.first);
    const double along = to.phase - sites[columns[nearest.second]].phase;
    const double phase = along + std::sqrt(std::pow(cosine * to.wavenumber * distance, 2) +
                                           (1. - cosine * cosine) * along * along);
    depth = std::max(depth, distance);
    phase_per_node = std::max(phase_per_node, std::abs(phase) / to.degree);
    found.push_back({outer, nearest.second, {distance, phase}});
  }
  const double carried = 1. / (1. + std::pow(phase_per_node / most_phase_per_node, sharpness));
  for (Continuation &step : found)
    step.factor =
        std::polar(carried * std::exp(depth > 0. ? -fading * step.factor.real() / depth : 0.),
                   -step.factor.imag());
  return found;
}
} // namespace

OpenBlock::OpenBlock(const RowSource &source, const std::vector<int> &members,
                     const std::vector<int> &places, const std::vector<UnknownSite> &sites,
                     const bool is_symmetric)
{
  const std::vector<char> is_at_cut = copy_inside(source, members, places);
  std::vector<int> row_columns;
  Vector row_values;
  // The nodes inside one edge or face have the same columns.
  std::vector<int> continued_columns;
  std::vector<Continuation> continuations;
  Vector changes;
  for (int row = 0; row < static_cast<int>(members.size()); ++row)
  {
    if (is_at_cut[row] == 0)
      continue;
    source.read(members[row], row_columns, row_values);
    if (row_columns != continued_columns)
      continuations =
          continuations_in(continued_columns = row_columns, row_values, places, is_at_cut, sites);
    changes.assign(row_columns.size(), 0.);
    for (const auto &[outer, inner, factor] : continuations)
      changes[inner] += factor * row_values[outer];
    for (std::size_t j = 0; j < changes.size(); ++j)
      if (const int column = places[row_columns[j]]; changes[j] != 0. && !is_symmetric)
        add(row, column, changes[j]);
      else if (changes[j] != 0.)
      {
        // The symmetric change that leaves the rows the same sums.
        add(row, column, 0.5 * changes[j]);
        add(column, row, 0.5 * changes[j]);
        add(row, row, 0.5 * changes[j]);
        add(column, column, -0.5 * changes[j]);
      }
  }
}

std::vector<char> OpenBlock::copy_inside(const RowSource &source, const std::vector<int> &members,
                                         const std::vector<int> &places)
{
  const std::size_t expected = RowSource{
      static_cast<int>(members.size()),
      [&](const int row, std::vector<int> &row_columns, Vector &row_values) {
        source.read(members[row], row_columns, row_values);
      }}.expected_entries();
  columns.indices.reserve(expected);
  values.reserve(expected);
  std::vector<char> is_at_cut;
  std::vector<int> row_columns;
  Vector row_values;
  std::vector<std::pair<int, Complex>> kept;
  for (const int member : members)
  {
    source.read(member, row_columns, row_values);
    kept.clear();
    is_at_cut.push_back(0);
    for (std::size_t j = 0; j < row_columns.size(); ++j)
      if (places[row_columns[j]] >= 0)
        kept.emplace_back(places[row_columns[j]], row_values[j]);
      else if (row_values[j] != 0.)
        is_at_cut.back() = 1;
    // Only the rows of other ranks come out of order.
    const auto by_column = [](const auto &a, const auto &b) { return a.first < b.first; };
    if (!std::is_sorted(kept.begin(), kept.end(), by_column))
      std::sort(kept.begin(), kept.end(), by_column);
    for (const auto &[column, value] : kept)
    {
      columns.indices.push_back(column);
      values.push_back(value);
    }
    columns.end_list();
  }
  return is_at_cut;
}

void OpenBlock::add(const int row, const int column, const Complex value)
{
  values[std::lower_bound(columns.begin(row), columns.end(row), column) - columns.indices.data()] +=
      value;
}

RowSource OpenBlock::rows() const
{
  return {static_cast<int>(columns.size()),
          [this](const int row, std::vector<int> &row_columns, Vector &row_values)
          {
            row_columns.assign(columns.begin(row), columns.end(row));
            row_values.assign(&values[columns.starts[row]],
                              &values[columns.starts[row]] + row_columns.size());
          }};
}

RowGroups OpenBlock::groups() const
{
  RowGroups groups;
  for (std::size_t row = 0; row < columns.size(); ++row)
    if (row > 0 && std::equal(columns.begin(row), columns.end(row), columns.begin(row - 1),
                              columns.end(row - 1)))
      groups.leaders.push_back(groups.leaders.back());
    else
    {
      groups.leaders.push_back(static_cast<int>(row));
      groups.columns.indices.insert(groups.columns.indices.end(), columns.begin(row),
                                    columns.end(row));
      groups.columns.end_list();
    }
  return groups;
}
} // namespace amphase
