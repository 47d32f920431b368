#pragma once

#include <amphase/base/types.h>

#include <algorithm>

namespace amphase
{
/// The point `fraction` of the way along the circular arc from `rim` to the point of the axis at
/// y = `apex`, where the arc meets the axis squarely.
inline Point on_cap(const Point &rim, const double apex, const double fraction)
{
  const double half_angle = 2. * std::atan((apex - rim[1]) / rim[0]);
  const double rest = 1. - fraction;
  if (std::abs(half_angle) < 1e-8)
    return {rest * rim[0], apex + rest * rest * (rim[1] - apex)};
  const double radius = rim[0] / std::sin(half_angle);
  return {radius * std::sin(rest * half_angle),
          apex - 2. * radius * std::pow(std::sin(rest * half_angle / 2.), 2)};
}

/// From one cell to the next, outward. More gives fewer cells, which follow the wave less well.
inline constexpr double outward_growth = 1.5;

/// How many cells to put where there would usually be `usual`.
inline int cell_count(const double usual, const double factor)
{
  // Every rank holds the coarse mesh, so what needs more is left to refinement.
  constexpr double most = 2000.;
  return int(std::min(std::ceil(usual * factor - 1e-6), most));
}
} // namespace amphase
