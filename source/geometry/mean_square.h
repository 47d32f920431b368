#pragma once

#include <cmath>

namespace amphase
{
/// Of distances over a surface.
struct MeanSquare
{
  void add(const double distance, const double own_area)
  {
    sum += own_area * distance * distance;
    area += own_area;
  }

  double root() const { return area > 0. ? std::sqrt(sum / area) : 0.; }

  double sum = 0.;
  double area = 0.;
};
} // namespace amphase
