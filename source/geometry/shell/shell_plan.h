#pragma once

#include "geometry/surface/faceted_surface.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// The boundary round a body's fluid.
inline constexpr const char *outer_boundary = "outer";

/// The sizes of the fluid's mesh, in metres.
struct ShellPlan
{
  /// Of the triangles, each of which is cut into three cells.
  double longest_side = 0.;
  /// From the body's hull to the outer boundary.
  double gap = 0.;
  /// How far a triangle may lie from the given surface.
  double deviation = 0.;
  /// Towards sharp edges: see `add_prisms`.
  double grading = 0.;
};

/// A mesh with no cells yet. Its boundaries are the body's patches, then its planes, and last the
/// outer one.
CoarseMesh empty_shell(const FacetedSurface &body);
} // namespace amphase
