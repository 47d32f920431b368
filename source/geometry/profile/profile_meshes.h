#pragma once

#include "geometry/profile/profile_curve.h"

#include <amphase/geometry/geometry.h>

namespace amphase
{
/// The baffle is the plane through the curve's last point. The outer boundary is the hemisphere of
/// `outer_radius` on it. Every cell's first unit coordinate leads away from the source.
/// The boundaries are `throat`, `wall`, `baffle` and `outer`.
CoarseMesh horn_mesh(const ProfileCurve &curve, double outer_radius, const MeshRequest &request);

/// As `horn_mesh`, with the boundaries `piston`, `baffle` and `outer`.
CoarseMesh piston_mesh(const ProfileCurve &curve, double outer_radius, const MeshRequest &request);
} // namespace amphase
