#pragma once

#include "geometry/shell/envelope.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Fills an `empty_shell` with the prisms from a body's triangles to the flat ones between `tops`.
/// Each is cut into three hexahedra, which are narrower beside the body's sharp edges.
void add_prisms(const CoarseSurface &body, const std::vector<Point> &tops, CoarseMesh &mesh);
} // namespace amphase
