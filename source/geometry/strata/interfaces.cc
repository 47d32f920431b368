#include "geometry/strata/interfaces.h"

#include "base/csv/csv.h"
#include "base/polynomials.h"
#include "base/text.h"
#include "model/tables/grid_axis.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
using Heights = std::vector<double>;

/// Expressions are looked at in so many places, so that no hump wider than that is stepped over.
constexpr std::size_t lattice_intervals = 20000;
/// A piece is smooth if a polynomial of this degree follows it to this share of the total height.
constexpr unsigned int fitted_degree = 5;
constexpr double smooth_share = 1e-7;
/// Of the total height: the round-off in a typed height.
constexpr double crossing_slack = 1e-6;
/// Of the range: a shorter piece is a jump.
constexpr double shortest_piece = 1e-6;
constexpr int bisections = 40;

std::array<double, 2> read_range(const ParameterSection &parameters, const Dimension dimension)
{
  const std::vector<double> ends = parameters.numbers("Range");
  if (ends.size() != 2 || !(ends[1] > ends[0]))
    parameters.fail("Range", "give the first and the last x, in metres, as in `0, 5000`.");
  if (dimension == Dimension::axisymmetric && ends[0] < 0.)
    parameters.fail("Range", "x is the radius, and cannot be negative.");
  return {{ends[0], ends[1]}};
}

std::string count_advice(const std::size_t strata)
{
  return std::to_string(strata) + (strata == 1 ? " region needs " : " regions need ") +
         std::to_string(strata + 1) + " heights, from the top down";
}

/// Returns the total height.
double check_order(const ParameterSection &parameters, const std::string &key,
                   const std::vector<double> &places, const std::vector<Heights> &heights)
{
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (const Heights &column : heights)
  {
    lowest = std::min(lowest, *std::min_element(column.begin(), column.end()));
    highest = std::max(highest, *std::max_element(column.begin(), column.end()));
  }
  for (std::size_t p = 0; p < places.size(); ++p)
    for (std::size_t i = 1; i < heights[p].size(); ++i)
      if (heights[p][i] > heights[p][i - 1] + crossing_slack * (highest - lowest))
        parameters.fail(key, "at x = " + format_number(places[p]) + " m, height " +
                                 std::to_string(i + 1) + " (" + format_number(heights[p][i]) +
                                 " m) lies above height " + std::to_string(i) + " (" +
                                 format_number(heights[p][i - 1]) +
                                 " m). Heights go from the top down, so depths are negative. Where "
                                 "a stratum thins out, make its two heights equal.");
  if (!(highest > lowest))
    parameters.fail(key, "all heights are the same, so there is no stratum.");
  return highest - lowest;
}

/// Finds the longest smooth pieces, one after another.
class BreakFinder
{
public:
  BreakFinder(const Interfaces &interfaces, const std::vector<double> &places,
              const std::vector<Heights> &heights)
      : interfaces(interfaces), places(places), heights(heights)
  {
  }

  double end_of_piece(const double start) const
  {
    double smooth = start;
    double rough = std::min(places.back(), start + places[1] - places[0]);
    for (; is_smooth(start, rough); rough = std::min(places.back(), 2. * rough - start))
      if ((smooth = rough) == places.back())
        return smooth;
    for (int step = 0; step < bisections; ++step)
    {
      const double middle = 0.5 * (smooth + rough);
      (is_smooth(start, middle) ? smooth : rough) = middle;
    }
    return smooth;
  }

private:
  bool is_smooth(const double start, const double end) const
  {
    std::vector<Heights> nodal;
    for (const double node : lobatto_nodes(fitted_degree))
      nodal.push_back(interfaces.heights_at(start + node * (end - start)));
    const auto fits = [&](const double x, const Heights &actual)
    {
      std::array<double, fitted_degree + 1> shapes{};
      evaluate_lagrange(fitted_degree, (x - start) / (end - start), shapes.data());
      for (std::size_t i = 0; i < actual.size(); ++i)
      {
        double misfit = actual[i];
        for (std::size_t n = 0; n < shapes.size(); ++n)
          misfit -= shapes[n] * nodal[n][i];
        if (std::abs(misfit) > smooth_share * interfaces.total_height)
          return false;
      }
      return true;
    };
    for (const double point : gauss_rule(fitted_degree + 1).points)
      if (const double x = start + point * (end - start); !fits(x, interfaces.heights_at(x)))
        return false;
    for (std::size_t p = std::upper_bound(places.begin(), places.end(), start) - places.begin();
         p < places.size() && places[p] < end; ++p)
      if (!fits(places[p], heights[p]))
        return false;
    return true;
  }

  const Interfaces &interfaces;
  const std::vector<double> &places;
  const std::vector<Heights> &heights;
};

std::vector<Expression> read_formulas(const ParameterSection &parameters, const std::size_t strata)
{
  std::vector<Expression> formulas;
  const std::vector<std::string> texts = split(parameters.text("Heights"), ';');
  if (texts.size() != strata + 1)
    parameters.fail("Heights", count_advice(strata) + ", separated by semicolons, but there are " +
                                   std::to_string(texts.size()) + ".");
  for (const std::string &text : texts)
    if (const Expression &formula = formulas.emplace_back(text, parameters.origin("Heights"));
        formula.uses_frequency() || formula.uses_coordinate(1) || formula.uses_coordinate(2))
      parameters.fail("Heights", "a height may depend on x alone.");
  return formulas;
}

Interfaces from_expressions(const ParameterSection &parameters, const std::size_t strata,
                            const std::array<double, 2> &range)
{
  Interfaces interfaces;
  interfaces.heights_at = [formulas = read_formulas(parameters, strata)](const double x)
  {
    Heights heights(formulas.size());
    for (std::size_t i = 0; i < heights.size(); ++i)
      heights[i] = formulas[i]({x, 0.}, 0.);
    return heights;
  };
  std::vector<double> places;
  std::vector<Heights> heights;
  for (std::size_t i = 0; i <= lattice_intervals; ++i)
  {
    const double share = static_cast<double>(i) / lattice_intervals;
    heights.push_back(
        interfaces.heights_at(places.emplace_back((1. - share) * range[0] + share * range[1])));
  }
  interfaces.total_height = check_order(parameters, "Heights", places, heights);

  const BreakFinder finder(interfaces, places, heights);
  const double shortest = shortest_piece * (range[1] - range[0]);
  std::vector<double> &breaks = interfaces.breaks = {range[0]};
  while (breaks.back() < range[1])
  {
    const double end = finder.end_of_piece(breaks.back());
    if (end < breaks.back() + shortest)
      parameters.fail("Heights", "a height jumps or stands upright at x = " + format_number(end) +
                                     " m. Give it a slope, or use a Mesh file.");
    if (breaks.size() > limits::strata_pieces)
      parameters.fail("Heights", "they have more than the limit of " +
                                     std::to_string(limits::strata_pieces) + " bends.");
    breaks.push_back(end > range[1] - shortest ? range[1] : end);
  }
  return interfaces;
}

Interfaces from_table(const ParameterSection &parameters, const std::size_t strata,
                      const Dimension dimension)
{
  std::vector<CsvColumn> columns{{{"x", "r", "range", "distance"}, "m"}};
  for (std::size_t i = 0; i <= strata; ++i)
    columns.push_back({{"height " + std::to_string(i + 1)}, "m", true, {}, {}, true});
  const CsvTable table = read_csv(parameters.file("Height file"), columns, limits::strata_pieces);
  note_reading(parameters, "Height file", table);

  std::map<double, Heights> rows;
  for (std::size_t row = 0; row < table.size(); ++row)
  {
    Heights own;
    for (std::size_t c = 1; c < columns.size(); ++c)
      own.push_back(table[columns[c].names[0]][row]);
    if (rows.emplace(table["x"][row], own).first->second != own)
      table.fail(row, "this x is listed twice. A step needs a slope, or a Mesh file.");
  }
  std::vector<double> places;
  std::vector<Heights> heights;
  for (const auto &[x, own] : rows)
  {
    places.push_back(x);
    heights.push_back(own);
  }
  const std::array<double, 2> range = parameters.is_set("Range")
                                          ? read_range(parameters, dimension)
                                          : std::array{places.front(), places.back()};
  if (places.size() < 2 || range[0] < places.front() || range[1] > places.back() ||
      (dimension == Dimension::axisymmetric && range[0] < 0.))
    parameters.fail("Height file", "its x runs from " + format_number(places.front()) + " to " +
                                       format_number(places.back()) +
                                       " m, which is not a range, or does not cover the Range.");

  Interfaces interfaces;
  interfaces.total_height = check_order(parameters, "Height file", places, heights);
  interfaces.heights_at = [places, heights](const double x)
  {
    const auto [row, fraction] = find_interval(places, x);
    Heights between = heights[row];
    for (std::size_t i = 0; i < between.size(); ++i)
      between[i] += fraction * (heights[row + 1][i] - between[i]);
    return between;
  };
  const double shortest = shortest_piece * (range[1] - range[0]);
  interfaces.breaks = {range[0]};
  for (std::size_t row = 1; row + 1 < places.size(); ++row)
  {
    const double fraction = (places[row] - places[row - 1]) / (places[row + 1] - places[row - 1]);
    bool bends = false;
    for (std::size_t i = 0; i <= strata; ++i)
      bends =
          bends || std::abs((1. - fraction) * heights[row - 1][i] + fraction * heights[row + 1][i] -
                            heights[row][i]) >
                       smooth_share * interfaces.total_height / static_cast<double>(places.size());
    if (bends && places[row] > range[0] + shortest && places[row] < range[1] - shortest)
      interfaces.breaks.push_back(places[row]);
  }
  interfaces.breaks.push_back(range[1]);
  return interfaces;
}
} // namespace

Interfaces read_interfaces(const ParameterSection &parameters, const std::size_t strata,
                           const Dimension dimension)
{
  if (parameters.is_set("Heights") == parameters.is_set("Height file"))
    parameters.fail("Heights",
                    "give either Heights or a Height file: " + count_advice(strata) + ".");
  return parameters.is_set("Heights")
             ? from_expressions(parameters, strata, read_range(parameters, dimension))
             : from_table(parameters, strata, dimension);
}
} // namespace amphase
