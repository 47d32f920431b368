#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Closes a surface that surrounds the fluid but for its planes, with a patch in each of them.
/// Throws InputError where a body only touches a plane.
void add_caps(FacetedSurface &surface);
} // namespace amphase
