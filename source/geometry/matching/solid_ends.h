#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

#include <optional>

namespace amphase
{
/// A connected part of the solids' surface from which layers grow.
struct SolidEnd
{
  /// That of one of its faces, and a point on it.
  int boundary = no_boundary;
  Point place;
  std::set<unsigned int> regions;
  /// The diagonal of its bounding box.
  double width = 0.;
  /// True if the solid goes on as a plate, a bar or a pipe, and false for a half-space.
  bool is_guide = false;
  /// Set if it goes on as a flat plate of one material, of which neither side is held.
  std::optional<double> plate_thickness;
  /// In radians, the largest angle between a wet surface and the layer that continues it.
  double kink = 0.;
};

/// `mesh` has no layers, and each of its boundaries a condition.
std::vector<SolidEnd> find_solid_ends(const Model &model, const CoarseMesh &mesh);
} // namespace amphase
