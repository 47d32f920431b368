#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
/// The triangles, anticlockwise as seen from outside, as indices of the points. Those must differ,
/// and not all lie in one plane.
std::vector<std::array<unsigned int, 3>> convex_hull(const std::vector<Point> &points);
} // namespace amphase
