#pragma once

#include <amphase/base/types.h>

namespace amphase
{
inline double angle_between(const Point &a, const Point &b)
{
  return std::atan2(length(cross(a, b)), dot(a, b));
}

/// Of the triangle between three unit vectors, with the sign of their triple product (Van Oosterom
/// and Strackee, 1983).
inline double solid_angle(const Point &a, const Point &b, const Point &c)
{
  return 2. * std::atan2(dot(cross(a, b), c), 1. + dot(a, b) + dot(b, c) + dot(c, a));
}
} // namespace amphase
