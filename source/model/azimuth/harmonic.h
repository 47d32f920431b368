#pragma once

#include <amphase/base/types.h>

#include <cmath>

namespace amphase
{
/// The pattern cos(order θ − shift) round the axis. A body of revolution answers a drive of one
/// pattern with a pressure of the same, and the two patterns of an order share their matrix.
/// What points round the axis has the sine in its place.
struct Harmonic
{
  double at(const double azimuth) const { return std::cos(order * azimuth - shift); }

  double mean_square() const { return order == 0 ? 1. : 0.5; }

  unsigned int order = 0;

  /// Zero for the order 0.
  double shift = 0.;
};

inline double azimuth_of(const Point &point)
{
  return std::atan2(point[2], point[0]);
}

/// The radius and the height.
inline Point in_meridian(const Point &point)
{
  return {std::hypot(point[0], point[2]), point[1]};
}

/// Turns a point of space into the meridian of an axisymmetric model, or moves it into the plane.
inline Point in_model_coordinates(const Point &point, const Dimension dimension)
{
  return dimension == Dimension::spatial  ? point
         : dimension == Dimension::planar ? Point(point[0], point[1])
                                          : in_meridian(point);
}

inline bool is_on_axis(const Point &point)
{
  return point[0] == 0. && point[2] == 0.;
}

/// A turn about the y axis, from +x towards +z.
class Turn
{
public:
  explicit Turn(const double angle) : cosine(std::cos(angle)), sine(std::sin(angle)) {}

  template <typename Number>
  Vector3<Number> operator()(const Vector3<Number> &v) const
  {
    return {cosine * v[0] - sine * v[2], v[1], sine * v[0] + cosine * v[2]};
  }

  template <typename Number>
  Vector3<Number> back(const Vector3<Number> &v) const
  {
    return {cosine * v[0] + sine * v[2], v[1], cosine * v[2] - sine * v[0]};
  }

private:
  double cosine;
  double sine;
};
} // namespace amphase
