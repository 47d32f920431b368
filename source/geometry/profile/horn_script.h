#pragma once

#include "geometry/profile/profile_curve.h"

#include <string>

namespace amphase
{
/// What lies round a horn.
struct HornSetting
{
  /// Of the sphere `outer`.
  Point centre;
  double outer_radius = 0.;
  /// True if a plane through the centre and the curve's last point halves the sphere.
  bool has_baffle = true;
};

/// The Gmsh script of the fluid in and round a horn, with the groups `throat`, `wall`, `outer` and
/// perhaps `baffle`. Without a baffle, the first two lie inside the mesh.
std::string horn_script(const ProfileCurve &curve, const HornSetting &setting);
} // namespace amphase
