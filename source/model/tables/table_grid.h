#pragma once

#include "base/csv/csv.h"

#include <algorithm>
#include <array>
#include <vector>

namespace amphase
{
/// The rectangular grid in space and frequency, evenly spaced or not, that the rows of a table form
/// in any order. Along a coordinate that the table lacks, nothing changes.
class TableGrid
{
public:
  static constexpr unsigned int frequency_coordinate = 3;

  /// The rows around one point and their weights, for multilinear interpolation.
  struct Stencil
  {
    unsigned int size;
    std::array<std::size_t, 16> rows;
    std::array<double, 16> weights;

    /// `column` has a value for each row.
    double apply(const std::vector<double> &column) const
    {
      double value = 0.;
      for (unsigned int i = 0; i < size; ++i)
        value += weights[i] * column[rows[i]];
      return value;
    }
  };

  /// x, y, z, depth and frequency, all optional. Depth is the last coordinate, negated.
  static std::vector<CsvColumn> columns(Dimension dimension);

  /// Keeps one pass of a cast, and ignores a frequency that the position alone determines.
  TableGrid(CsvTable &table, Dimension dimension);

  /// Constant beyond the grid in space. Throws InputError beyond its frequencies.
  Stencil stencil(const Point &position, double frequency) const;
  bool has_axis(const unsigned int coordinate) const
  {
    return std::any_of(axes.begin(), axes.end(),
                       [&](const Axis &axis) { return axis.coordinate == coordinate; });
  }
  /// Includes the short stretches above and below a profile that instruments miss.
  bool covers(const Point &position, double margin) const;
  bool is_below_deepest_row(const Point &position) const;

private:
  struct Axis
  {
    unsigned int coordinate;
    std::vector<double> knots;
    std::size_t stride;
    /// How far the axis is trusted.
    double least;
    double most;
  };

  void reach_surface_and_bed(Axis &axis, CsvTable &table);

  std::string path;
  /// Frequency is the last.
  std::vector<Axis> axes;
  /// The table's row for each grid point.
  std::vector<std::size_t> rows;
  unsigned int vertical;
  /// The height below which the deepest row stands in for missing ones.
  double floor = -HUGE_VAL;
};
} // namespace amphase
