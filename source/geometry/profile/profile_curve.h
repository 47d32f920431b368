#pragma once

#include "geometry/profile/profile_points.h"

namespace amphase
{
/// A polynomial stretch of a profile, with a parameter from 0 to 1 that is nearly its arc length.
struct ProfilePiece
{
  Point position(double fraction) const;
  /// The angle from +y to the tangent, positive where the radius grows.
  double flare(double fraction) const;

  /// At the Gauss-Lobatto points. More would make pieces longer, and their cells less regular.
  std::array<Point, 7> nodes;
  double length = 0.;
};

struct ProfileCurve
{
  double length() const;
  /// How far the curve reaches, in front of the baffle, from the baffle's centre.
  double reach() const;

  std::vector<ProfilePiece> pieces;
  /// The root mean square distance of the pieces from the curve through the points.
  double deviation = 0.;
};

/// Joins the points smoothly, except at corners and along straight lines, with the fewest pieces
/// that stay within `tolerance`.
ProfileCurve fit_curve(const ProfilePoints &profile, double corner_angle, double tolerance);
} // namespace amphase
