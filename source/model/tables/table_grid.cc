#include "model/tables/table_grid.h"

#include "base/text.h"
#include "model/tables/cast.h"
#include "model/tables/complex_columns.h"
#include "model/tables/grid_axis.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <functional>

namespace amphase
{
namespace
{
/// An instrument starts to record under water and stops above the bed. Its end values are held over
/// these shares of the profile's height, and over no more metres than this. A larger gap is more
/// likely a wrong file or unit.
constexpr double surface_gap = 0.1;
constexpr double bed_gap = 0.02;
constexpr double widest_gap = 10.;
/// Of the profile's height. A gap below this is rounding, and gets no warning.
constexpr double silent_bed_gap = 1e-4;

/// x, y, z and frequency; empty where the table has none.
using Coordinates = std::array<std::vector<double>, 4>;

Coordinates read_coordinates(const CsvTable &table, const unsigned int vertical)
{
  Coordinates coordinates;
  const std::array<const char *, 4> names{"x", "y", "z", "frequency"};
  for (unsigned int i = 0; i < names.size(); ++i)
    if (table.has(names[i]))
      coordinates[i] = table[names[i]];
  if (table.has("depth"))
  {
    std::vector<double> &height = coordinates[vertical];
    if (!height.empty())
      throw InputError(table.path + " gives both depth and the vertical coordinate.");
    height = table["depth"];
    std::transform(height.begin(), height.end(), height.begin(), std::negate<>());
  }
  return coordinates;
}

bool varies(const std::vector<double> &values)
{
  return std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) != values.end();
}

std::vector<double> distinct(std::vector<double> values)
{
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}
} // namespace

std::vector<CsvColumn> TableGrid::columns(const Dimension dimension)
{
  std::vector<CsvColumn> columns = coordinate_columns(dimension);
  for (CsvColumn &column : columns)
    column.is_required = false;
  columns.push_back({{"depth"}, "m", false, {"dep", "depSM", "depFM", "depths", "sensor depth"}});
  // "F" may also be a fluorescence, in a unit of its own.
  CsvColumn &frequency = columns.emplace_back(frequency_column(false));
  frequency.loose_names.insert(frequency.loose_names.end(), frequency.names.begin() + 1,
                               frequency.names.end());
  frequency.names.resize(1);
  return columns;
}

TableGrid::TableGrid(CsvTable &table, const Dimension dimension)
    : path(table.path), vertical(coordinate_count(dimension) - 1)
{
  Coordinates coordinates = read_coordinates(table, vertical);
  if (varies(coordinates[vertical]) &&
      std::count_if(coordinates.begin(), coordinates.end(), varies) == 1)
  {
    reduce_cast(table, coordinates[vertical]);
    coordinates = read_coordinates(table, vertical);
  }

  std::size_t point_count = 1;
  for (unsigned int i = 0; i < coordinates.size(); ++i)
  {
    if (i == frequency_coordinate && (point_count == table.size() || !varies(coordinates[i])))
      table.ignore("frequency");
    else if (varies(coordinates[i]))
    {
      if (i == 2 && dimension != Dimension::spatial)
        throw InputError(path + " varies along z, but the model has only x and y.");
      const std::vector<double> knots = distinct(coordinates[i]);
      axes.push_back({i, knots, point_count, knots.front(), knots.back()});
      if (i == vertical)
        reach_surface_and_bed(axes.back(), table);
      point_count *= knots.size();
      if (point_count > table.size())
        throw InputError(
            path + " is not a full grid: it needs a row for every combination of its coordinates.");
    }
  }
  if (axes.empty())
    throw InputError(path + " needs a column x, y, z, depth or frequency with two or more values." +
                     unrecognised_columns(table));

  rows.assign(point_count, table.size());
  for (std::size_t row = 0; row < table.size(); ++row)
  {
    std::size_t point = 0;
    for (const Axis &axis : axes)
      point += axis.stride * (std::lower_bound(axis.knots.begin(), axis.knots.end(),
                                               coordinates[axis.coordinate][row]) -
                              axis.knots.begin());
    if (rows[point] != table.size())
      table.fail(row, "line " + std::to_string(table.lines[rows[point]]) +
                          " has the same coordinates. For a jump, use two regions." +
                          unrecognised_columns(table));
    rows[point] = row;
  }
}

void TableGrid::reach_surface_and_bed(Axis &axis, CsvTable &table)
{
  const double height = axis.most - axis.least;
  if (axis.most < 0. && -axis.most <= std::min(surface_gap * height, widest_gap))
  {
    table.remarks.push_back("It starts " + format_number(-axis.most) +
                            " m below the surface; its first values hold up to there.");
    axis.most = 0.;
  }
  if (table.has("depth"))
  {
    floor = axis.least - silent_bed_gap * height;
    axis.least -= std::min(bed_gap * height, widest_gap);
  }
}

TableGrid::Stencil TableGrid::stencil(const Point &position, const double frequency) const
{
  // Only the entries in use are set, since this runs at every quadrature point.
  Stencil result;
  result.size = 1;
  result.rows[0] = 0;
  result.weights[0] = 1.;
  for (const Axis &axis : axes)
  {
    const bool is_frequency = axis.coordinate == frequency_coordinate;
    if (is_frequency)
      check_frequency(path, axis.knots, frequency);
    const auto [knot, fraction] =
        find_interval(axis.knots, is_frequency ? frequency : position[axis.coordinate]);
    for (unsigned int i = 0; i < result.size; ++i)
    {
      result.rows[i] += knot * axis.stride;
      result.rows[result.size + i] = result.rows[i] + axis.stride;
      result.weights[result.size + i] = fraction * result.weights[i];
      result.weights[i] *= 1. - fraction;
    }
    result.size *= 2;
  }
  for (unsigned int i = 0; i < result.size; ++i)
    result.rows[i] = rows[result.rows[i]];
  return result;
}

bool TableGrid::covers(const Point &position, const double margin) const
{
  return std::all_of(axes.begin(), axes.end(),
                     [&](const Axis &axis)
                     {
                       return axis.coordinate == frequency_coordinate ||
                              (position[axis.coordinate] >= axis.least - margin &&
                               position[axis.coordinate] <= axis.most + margin);
                     });
}

bool TableGrid::is_below_deepest_row(const Point &position) const
{
  return position[vertical] < floor;
}
} // namespace amphase
