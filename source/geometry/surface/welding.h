#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Joins the vertices that coincide, or lie within the surface's resolution of one another across a
/// crack or along an edge. Drops the triangles that this flattens, and keeps one of those that are
/// repeated: that of the smallest patch.
void weld(FacetedSurface &surface);

/// Flips away the triangles that have no height. All must face the same way.
void remove_slivers(FacetedSurface &surface);
} // namespace amphase
