#pragma once

#include "geometry/elements/naming.h"

namespace amphase
{
/// Adds the vertices and cells of `coarse`, scaled by `metres_per_unit`. Quadrilaterals and
/// hexahedra are kept if there is nothing else. Otherwise every tile is cut into one cell for each
/// of its vertices, through the centres of its edges and faces.
void add_cells(const ElementMesh &mesh, const Tiling &tiling, const ElementLabels &labels,
               double metres_per_unit, CoarseMesh &coarse);
} // namespace amphase
