#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// An infinite plane that bounds the fluid: a baffle, the ground, a sea surface or a symmetry
/// plane.
struct Mirror
{
  Point origin;
  /// The unit normal, pointing into the fluid.
  Point normal;
  /// +1 for a rigid plane, −1 for a pressure-release one.
  double sign = 1.;
  /// True if the plane only cuts a symmetric problem in half, and is no real wall.
  bool is_symmetry = false;
  /// True if the incident wave is its own image in this symmetry plane, and so gets no other.
  bool holds_incident_wave = false;

  double height_of(const Point &position) const { return dot(position - origin, normal); }
  Point image_of(const Point &position) const
  {
    return position - (2. * height_of(position)) * normal;
  }
  template <typename Number>
  Vector3<Number> reflect(const Vector3<Number> &direction) const
  {
    return direction - (2. * dot(direction, normal)) * normal;
  }
};
} // namespace amphase
