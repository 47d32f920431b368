#pragma once

#include <amphase/discretization/field.h>

#include <vector>

namespace amphase
{
struct PointValue
{
  /// On an interface, the later one wins.
  enum class Place
  {
    outside,
    solid,
    fluid
  };

  Place place = Place::outside;
  Complex pressure;
  double phase = 0.;
};

/// The total field at each rank's own points, from whichever ranks hold them. Collective.
std::vector<PointValue> remote_values(const Field &field, const std::vector<Point> &points);
} // namespace amphase
