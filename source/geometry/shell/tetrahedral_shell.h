#pragma once

#include "geometry/shell/envelope.h"
#include "geometry/shell/shell_plan.h"

namespace amphase
{
/// Fills an `empty_shell` with tetrahedra between any body and its envelope, each cut into four
/// hexahedra, and sets its deviations. Throws BadMesh.
void add_tetrahedra(const FacetedSurface &body, const Envelope &envelope, const ShellPlan &plan,
                    CoarseMesh &mesh);
} // namespace amphase
