#pragma once

#include "geometry/shell/shell_plan.h"

namespace amphase
{
/// Fills an `empty_shell` with tetrahedra between any body and its `outer_polyhedron`, each cut
/// into four hexahedra, and sets its deviations. Throws BadMesh.
void add_tetrahedra(const FacetedSurface &body, const FacetedSurface &outer, const ShellPlan &plan,
                    CoarseMesh &mesh);
} // namespace amphase
