#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <utility>

namespace amphase
{
inline Point normalized(const Point &vector)
{
  return vector / length(vector);
}

inline Point between(const Point &a, const Point &b, const double fraction)
{
  return (1. - fraction) * a + fraction * b;
}

inline Point unit_corner(const unsigned int vertex)
{
  return {double(vertex & 1U), double(vertex >> 1U & 1U), double(vertex >> 2U)};
}

inline Point solve_symmetric(const std::array<Point, 3> &rows, const Point &right)
{
  const Point first = cross(rows[1], rows[2]);
  return (right[0] * first + right[1] * cross(rows[2], rows[0]) +
          right[2] * cross(rows[0], rows[1])) /
         dot(rows[0], first);
}

/// The chart given by a function of the unit point.
template <typename Function>
std::shared_ptr<const Chart> make_chart(Function function)
{
  struct FunctionChart final : Chart
  {
    explicit FunctionChart(Function function) : function(std::move(function)) {}
    Point position(const Point &unit) const override { return function(unit); }
    Function function;
  };
  return std::make_shared<FunctionChart>(std::move(function));
}

/// The chart of a straight-sided cell. A quadrilateral uses the first four corners.
std::shared_ptr<const Chart> multilinear_chart(const std::array<Point, 8> &corners,
                                               Dimension dimension);

/// The derivative along a unit vector parallel to an edge, from points inside the cell only.
Point derivative(const Chart &chart, const Point &unit, const Point &direction);

double jacobian(const Chart &chart, const Point &unit, Dimension dimension);

/// The least Jacobian over the mean one, from `samples` points in each direction, corners included.
/// It is 1 for a parallelogram, and not positive for a cell that is flat, folded or inside out.
double shape_quality(const Chart &chart, Dimension dimension, unsigned int samples);
} // namespace amphase
