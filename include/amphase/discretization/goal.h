#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
/// What the tolerance applies to.
struct Goal
{
  enum class Kind
  {
    /// The relative L2 error of the pressure in the mesh.
    field,
    /// The total pressure at each of `points`.
    probes,
    /// The scattered pressure at each of `points`, and its far field in each of `directions`. With
    /// an incident wave, also the far field back along that wave's path.
    far_field
  };

  Kind kind = Kind::field;
  /// In decibels. A value's error counts against its own magnitude, or against the level this far
  /// below the largest value, whichever is more.
  double dynamic_range = 40.;

  /// Inside or outside the mesh. Those that are not in the fluid are left out.
  std::vector<Point> points;
  /// Unit vectors, and the point from which the far field's distance is measured.
  std::vector<Point> directions;
  Point origin;
  /// If true, what lies behind a symmetry plane counts as its image does, and is not left out.
  bool has_both_sides = false;
};
} // namespace amphase
