#pragma once

#include "base/csv.h"

#include <array>
#include <vector>

namespace amphase
{
/// The rectangular grid, evenly spaced or not, that the rows of a table form in any order. Along a
/// coordinate that the table lacks, nothing changes.
class Grid
{
public:
  /// x, y, z and depth, all optional. Depth is the last coordinate, negated.
  static std::vector<CsvColumn> columns(Dimension dimension);

  Grid(const CsvTable &table, Dimension dimension);

  /// Multilinear in `column`, which has a value for each row; constant beyond the grid.
  double interpolate(const std::vector<double> &column, const Point &position) const;
  bool covers(const Point &position, double margin) const;

private:
  struct Axis
  {
    unsigned int coordinate;
    std::vector<double> knots;
    std::size_t stride;
  };

  std::vector<Axis> axes;
  /// The table's row for each grid point.
  std::vector<std::size_t> rows;
};
} // namespace amphase
