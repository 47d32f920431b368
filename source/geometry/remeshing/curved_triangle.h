#pragma once

#include "geometry/surface/faceted_surface.h"

#include <functional>

namespace amphase
{
/// What a side or a face adds to the flat triangle: the product of its corners' weights, times a
/// polynomial with these coefficients. They are those of a `Bulge` of degree 2 or 1.
using Swell = std::array<Point, 3>;

struct SwellFit
{
  Swell swell;
  /// The root mean square that remains.
  double distance = 0.;
};

using Projector = std::function<Point(const Point &)>;

/// A triangle of the fourth degree.
struct CurvedTriangle
{
  Point position(const Weights &weights) const;
  /// The derivatives as weight passes from the first corner to the second, and to the third.
  std::array<Point, 2> slopes(const Weights &weights) const;
  /// As long as `area_normal` of a flat one.
  Point normal(const Weights &weights) const;

  Corners corners;
  std::array<Swell, 3> sides;
  Swell face;
};

/// The same side, run through backwards.
Swell reversed(const Swell &side);

/// The least-squares fits to a curve or surface. That of a face keeps the triangle's sides.
SwellFit fit_side(const Point &from, const Point &to, const Projector &project);
SwellFit fit_face(CurvedTriangle triangle, const Projector &project);

/// The points of a triangle whose weights are multiples of 1 / `steps`, and at least `margin` such.
std::vector<Weights> weight_lattice(unsigned int steps, unsigned int margin = 0);
} // namespace amphase
