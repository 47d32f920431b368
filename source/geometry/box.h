#pragma once

#include <amphase/base/types.h>

#include <algorithm>

namespace amphase
{
/// A box along the axes. It is empty until it includes something.
struct Box
{
  void include(const Point &point)
  {
    for (unsigned int d = 0; d < 3; ++d)
    {
      lower[d] = std::min(lower[d], point[d]);
      upper[d] = std::max(upper[d], point[d]);
    }
  }
  void include(const Box &other)
  {
    include(other.lower);
    include(other.upper);
  }

  bool contains(const Point &point) const { return length(gap_to({point, point})) == 0.; }
  Point middle() const { return 0.5 * (lower + upper); }
  Point sides() const { return upper - lower; }
  Box widened(const double margin) const
  {
    return {lower - Point(margin, margin, margin), upper + Point(margin, margin, margin)};
  }
  /// The shortest way to another box, in magnitudes. Zero if they touch.
  Point gap_to(const Box &other) const
  {
    Point gap;
    for (unsigned int d = 0; d < 3; ++d)
      gap[d] = std::max({0., lower[d] - other.upper[d], other.lower[d] - upper[d]});
    return gap;
  }

  Point lower{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Point upper{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};
} // namespace amphase
