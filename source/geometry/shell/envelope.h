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
  /// At a point on or near it. It turns outward along every path, as a layer needs.
  Point normal_at(const Point &point) const;
  /// Fine facets of all of it, which face inward. Their edges run along the body's planes.
  FacetedSurface facets() const;

  /// It lies in each of the body's planes.
  Point centre() const { return middle; }

  const double gap;

private:
  struct Side
  {
    Point normal;
    /// Along the normal, from the origin.
    double reach = -HUGE_VAL;
  };

  Point middle;
  /// Round the body, and centred on `middle`.
  Bounds box;
  std::vector<Side> sides;
};
} // namespace amphase
