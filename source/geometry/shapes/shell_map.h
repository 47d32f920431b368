#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// A ball or box centred on the origin.
struct Shape
{
  bool is_ball = true;
  /// Half the extent in each direction; the last is zero in two dimensions.
  Point half_size;

  double radius() const { return is_ball ? half_size[0] : length(half_size); }
};

/// Fills the space between two shapes with straight lines, one for each point on the surface of the
/// cube [−1, 1]ⁿ. The corners and edges of boxes go with those of the cube.
class ShellMap
{
public:
  ShellMap(const Shape &inner, const Shape &outer, Dimension dimension);

  /// The point `fraction` of the way between two levels on one line. Levels run from 0 at the inner
  /// shape to 1 at the outer, with equal steps in the logarithm of the distance.
  Point position(const Point &on_cube, double first_level, double second_level,
                 double fraction) const;

  /// The logarithm of the ratio of outer to inner distance, on a typical line.
  double logarithmic_depth() const;
  /// How many times the usual number of cells an elongated shape needs along one axis.
  double elongation(unsigned int axis) const;

private:
  std::array<Point, 2> ends(const Point &on_cube) const;

  Shape inner;
  Shape outer;
  unsigned int axis_count;
  double inner_size = 0.;
  /// The box whose surface is projected onto the balls.
  Point guide;
  /// For each axis, how strongly the lines crowd towards the middle of the guide's sides.
  Point crowding;
};
} // namespace amphase
