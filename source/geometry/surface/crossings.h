#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// The triangles that cut or touch others anywhere but along shared sides and at shared corners, or
/// the first at a vertex where two sheets are pinched together. All must face the same way.
std::vector<std::pair<unsigned int, unsigned int>> find_crossings(const FacetedSurface &surface);
} // namespace amphase
