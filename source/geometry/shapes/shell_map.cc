#include "geometry/shapes/shell_map.h"

#include "geometry/charts.h"

#include <algorithm>

namespace amphase
{
ShellMap::ShellMap(const Shape &inner, const Shape &outer, const Dimension dimension)
    : inner(inner), outer(outer), axis_count(coordinate_count(dimension)), guide(outer.half_size)
{
  const Point diagonal(1., 1., axis_count - 2.);
  inner_size = dot(inner.half_size, diagonal) / axis_count;
  if (outer.is_ball && !inner.is_ball)
  {
    // Lines leave the corners of a box diagonally, however flat it is.
    const double room = std::pow(outer.radius(), 2) - std::pow(inner.radius(), 2);
    const double margin = std::sqrt(inner_size * inner_size + room / axis_count) - inner_size;
    guide = inner.half_size + margin * diagonal;
  }
  for (unsigned int axis = 0; axis < axis_count; ++axis)
  {
    const double next = guide[(axis + 1) % axis_count];
    const double previous = guide[(axis + axis_count - 1) % axis_count];
    crowding[axis] = outer.is_ball ? std::atan(guide[axis] / std::sqrt(next * previous))
                                   : std::asinh(guide[axis] / std::min(next, previous));
  }
}

std::array<Point, 2> ShellMap::ends(const Point &on_cube) const
{
  Point on_body;
  Point on_guide;
  for (unsigned int axis = 0; axis < axis_count; ++axis)
  {
    // Equal angles on a ball; cells of equal shape along the side of a box that holds a ball.
    double spaced = on_cube[axis];
    if (std::abs(spaced) != 1. && outer.is_ball)
      spaced = std::tan(crowding[axis] * spaced) / std::tan(crowding[axis]);
    else if (std::abs(spaced) != 1. && inner.is_ball)
      spaced = std::sinh(crowding[axis] * spaced) / std::sinh(crowding[axis]);
    on_guide[axis] = guide[axis] * spaced;
    on_body[axis] = inner.half_size[axis] * on_cube[axis];
  }
  const Point direction = normalized(on_guide);
  return {{inner.is_ball ? inner.radius() * direction : on_body,
           outer.is_ball ? outer.radius() * direction : on_guide}};
}

Point ShellMap::position(const Point &on_cube, const double first_level, const double second_level,
                         const double fraction) const
{
  const auto [start, end] = ends(on_cube);
  const double growth = length(end - start) / inner_size;
  const double depth = std::log1p(growth);
  const auto part_at = [&](const double level)
  { return level == 0. || level == 1. ? level : std::expm1(level * depth) / growth; };
  return between(start, end,
                 (1. - fraction) * part_at(first_level) + fraction * part_at(second_level));
}

double ShellMap::logarithmic_depth() const
{
  double longest = 0.;
  for (unsigned int axis = 0; axis < axis_count; ++axis)
  {
    const auto [start, end] = ends(unit_corner(1U << axis));
    longest = std::max(longest, length(end - start));
  }
  return std::log1p(longest / inner_size);
}

double ShellMap::elongation(const unsigned int axis) const
{
  if (!inner.is_ball)
    return std::max(1., inner.half_size[axis] / inner_size);
  return outer.is_ball ? 1. : std::max(1., crowding[axis] / std::asinh(1.));
}
} // namespace amphase
