#include "model/tables/grid.h"

#include "model/tables/grid_axis.h"

#include <amphase/base/error.h>

#include <functional>

namespace amphase
{
namespace
{
std::array<std::vector<double>, 3> read_coordinates(const CsvTable &table,
                                                    const Dimension dimension)
{
  std::array<std::vector<double>, 3> coordinates;
  for (unsigned int i = 0; i < 3; ++i)
    if (const std::string name(1, "xyz"[i]); table.has(name))
      coordinates[i] = table[name];
  if (table.has("depth"))
  {
    std::vector<double> &height = coordinates[coordinate_count(dimension) - 1];
    if (!height.empty())
      throw InputError(table.path + " gives both depth and the vertical coordinate.");
    height = table["depth"];
    std::transform(height.begin(), height.end(), height.begin(), std::negate<>());
  }
  return coordinates;
}
} // namespace

std::vector<CsvColumn> Grid::columns(const Dimension dimension)
{
  std::vector<CsvColumn> columns = coordinate_columns(dimension);
  columns.push_back({{"depth"}, "m"});
  for (CsvColumn &column : columns)
    column.is_required = false;
  return columns;
}

Grid::Grid(const CsvTable &table, const Dimension dimension)
{
  const std::array<std::vector<double>, 3> coordinates = read_coordinates(table, dimension);
  std::size_t point_count = 1;
  for (unsigned int i = 0; i < 3; ++i)
  {
    std::vector<double> knots = coordinates[i];
    std::sort(knots.begin(), knots.end());
    knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
    if (knots.size() < 2)
      continue;
    if (i >= coordinate_count(dimension))
      throw InputError(table.path + " varies along z, but the model has only x and y.");
    axes.push_back({i, knots, point_count});
    point_count *= knots.size();
    if (point_count > table.size())
      throw InputError(
          table.path +
          " is not a full grid: it needs a row for every combination of its coordinates.");
  }
  if (axes.empty())
    throw InputError(table.path + " needs a column x, y, z or depth with two or more values.");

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
                          " has the same coordinates. For a jump, use two regions.");
    rows[point] = row;
  }
}

double Grid::interpolate(const std::vector<double> &column, const Point &position) const
{
  std::array<std::pair<std::size_t, double>, 3> intervals;
  for (std::size_t i = 0; i < axes.size(); ++i)
    intervals[i] = find_interval(axes[i].knots, position[axes[i].coordinate]);
  double value = 0.;
  for (unsigned int corner = 0; corner < 1U << axes.size(); ++corner)
  {
    double weight = 1.;
    std::size_t point = 0;
    for (std::size_t i = 0; i < axes.size(); ++i)
    {
      const unsigned int side = corner >> i & 1U;
      weight *= side == 1 ? intervals[i].second : 1. - intervals[i].second;
      point += (intervals[i].first + side) * axes[i].stride;
    }
    value += weight * column[rows[point]];
  }
  return value;
}

bool Grid::covers(const Point &position, const double margin) const
{
  return std::all_of(axes.begin(), axes.end(),
                     [&](const Axis &axis)
                     {
                       const double x = position[axis.coordinate];
                       return x >= axis.knots.front() - margin && x <= axis.knots.back() + margin;
                     });
}
} // namespace amphase
