#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Cuts off what lies behind a plane, but for the recesses in a wall, and adds the plane to the
/// surface's. Throws InputError if nothing is left, or if a plane of symmetry is none.
void clip(FacetedSurface &surface, const Plane &plane);
} // namespace amphase
