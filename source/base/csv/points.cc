#include "base/csv/csv.h"
#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of a point's distance from the origin. A z or a negative radius below this is zero.
constexpr double relative_round_off = 1e-9;
} // namespace

std::vector<CsvColumn> coordinate_columns(const Dimension dimension)
{
  std::vector<CsvColumn> columns;
  for (const std::string axis : {"x", "y", "z"})
    columns.push_back({{axis, axis + " coordinate", axis + " location", axis + " position"},
                       "m",
                       columns.size() < coordinate_count(dimension),
                       {axis + " coord", axis + " pos", "coordinate " + axis, "coord " + axis,
                        "position " + axis, "pos " + axis}});
  if (dimension == Dimension::axisymmetric)
    columns[0].names.insert(columns[0].names.end(), {"r", "radius"});
  return columns;
}

std::vector<Point> points_of(const CsvTable &table, const Dimension dimension)
{
  const std::vector<double> &x = table["x"];
  const std::vector<double> &y = table["y"];
  const std::vector<double> *z = table.has("z") ? &table["z"] : nullptr;
  std::vector<Point> points(table.size());
  for (std::size_t row = 0; row < table.size(); ++row)
  {
    Point &point = points[row] = {x[row], y[row], z != nullptr ? (*z)[row] : 0.};
    if (dimension == Dimension::spatial)
      continue;
    const double round_off = relative_round_off * length(point);
    if (std::abs(point[2]) > round_off)
      table.fail(row, "z is " + format_number(point[2]) + ", but must be 0 in two dimensions.");
    point[2] = 0.;
    if (dimension == Dimension::axisymmetric && point[0] < -round_off)
      table.fail(row, "x is the radius, and cannot be " + format_number(point[0]) + ".");
    if (dimension == Dimension::axisymmetric)
      point[0] = std::max(point[0], 0.);
  }
  return points;
}

std::vector<Point> points_in_space(const CsvTable &table, const Dimension dimension)
{
  return points_of(table, dimension == Dimension::axisymmetric ? Dimension::spatial : dimension);
}
} // namespace amphase
