#pragma once

#include "geometry/remeshing/curved_triangle.h"
#include "geometry/remeshing/sheets.h"

namespace amphase
{
/// What is asked of a coarse surface, besides its sheets' deviation. Lengths are in metres.
struct Demands
{
  double longest_side = 0.;
  /// In radians, between a curved side and its chord.
  double tilt = 0.;
  /// Sides that rise less than this above their chords may tilt half as much again.
  double slight_rise = 0.;
};

/// Of a triangle, each over what is allowed.
struct Flaws
{
  double size = 0.;
  /// An angle that is too wide, or a triangle that is too long.
  double shape = 0.;
  /// Sides that turn too far, or a map that nearly folds. Infinite if it faces the wrong way.
  double bend = 0.;
  double deviation = 0.;
  /// False if the last two are only guessed.
  bool is_fitted = false;
};

/// Fits curved triangles to a surface, and holds them against the demands.
class Judge
{
public:
  Judge(const Sheets &sheets, const Demands &demands);

  /// Neighbours get the same side, whichever is fitted first.
  CurvedTriangle fit(const SheetTriangle &triangle, const Corners &at, double &distance) const;

  /// The size and the shape, which need no fit.
  Flaws flat_flaws(const Corners &at) const;
  Flaws all_flaws(const SheetTriangle &triangle, const Corners &at) const;

private:
  double longest_side_at(const Point &point) const;

  const Sheets &sheets;
  Demands demands;
  /// Of the patches that are smaller than a triangle may be.
  std::vector<Bounds> small_patches;
};

/// The least area of a curved triangle's map, as seen along its flat one's normal and over that
/// one's. It is not positive if the map folds.
double least_stretch(const CurvedTriangle &triangle);
} // namespace amphase
