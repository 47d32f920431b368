#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Makes a file's facets into shells that face the fluid, and are open only along `planes`. Returns
/// what the user should be told. Throws InputError, with the place, for what cannot be mended.
std::vector<std::string> mend(FacetedSurface &surface, const std::vector<Plane> &planes);
} // namespace amphase
