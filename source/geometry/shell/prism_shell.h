#pragma once

#include "geometry/shell/envelope.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Fills an `empty_shell` with the prisms from a body's triangles to the flat ones between `tops`.
/// Each is cut into three hexahedra, whose maps slow by the share `grading` towards the body's
/// sharp edges. At 1 they would be quarter-point elements, whose Jacobian vanishes there.
void add_prisms(const CoarseSurface &body, const std::vector<Point> &tops, double grading,
                CoarseMesh &mesh);
} // namespace amphase
