#pragma once

#include "geometry/elements/naming.h"

namespace amphase
{
/// Fills in how far the boundaries and interfaces of `coarse` may lie from the true surfaces, in
/// the mesh's units. Without CAD geometry, slight kinks between the facets of one entity are taken
/// as the sign of a smooth surface that they miss.
void estimate_deviations(const ElementMesh &mesh, const Tiling &tiling, const ElementLabels &labels,
                         CoarseMesh &coarse);
} // namespace amphase
