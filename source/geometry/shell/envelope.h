#pragma once

#include "geometry/remeshing/coarse_surface.h"

namespace amphase
{
/// The smooth convex surface at one distance from the hull of a body and its mirror images.
class Envelope
{
public:
  Envelope(const CoarseSurface &body, double gap);

  /// Where the ray from a point inside leaves it.
  Point exit_of(const Point &start, const Point &direction) const;
  /// At a point on or near it. It turns outward along every path, as a layer needs. Edges are
  /// rounded to a depth of about `softness`.
  Point normal_at(const Point &point, double softness) const;
  /// Points of it that are at most about `spacing` apart, some of them in each plane.
  std::vector<Point> samples(double spacing) const;
  /// How far the body and its images reach along a unit vector, from the origin.
  double reach_of_body(Point direction) const;
  /// Of a box round it, with `centre` in the middle.
  Point half_sides() const { return .5 * (box.upper - box.lower) + Point(gap, gap, gap); }

  /// It lies in each of the body's planes.
  Point centre() const { return middle; }

  /// In gaps.
  static constexpr double usual_softness = .2;

  const double gap;

private:
  struct Side
  {
    Point normal;
    /// Along the normal, from the origin.
    double reach = -HUGE_VAL;
  };

  std::vector<Plane> planes;
  /// Of the body alone.
  std::vector<Point> points;
  Point middle;
  /// Round the body, and centred on `middle`.
  Bounds box;
  std::vector<Side> sides;
};
} // namespace amphase
