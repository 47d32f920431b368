#pragma once

#include "geometry/elements/element_mesh.h"
#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// The triangles and quadrilaterals of a mesh from Gmsh, as triangles of the second order. Its
/// physical groups become patches. Throws InputError if it has volumes or no faces.
FacetedSurface facets_of(const ElementMesh &mesh);
} // namespace amphase
