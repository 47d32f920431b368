#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Has Assimp read an STL, PLY or OBJ file. The patches have Assimp's names for its parts. Throws
/// InputError.
FacetedSurface load_facets(const std::string &path);
} // namespace amphase
