#pragma once

#include "geometry/elements/element_mesh.h"

#include <functional>

namespace amphase
{
/// Such as the parts of an assembly, which touch or overlap.
void unite_solids();

/// Asks for triangles so small that those of the second order are as good as the CAD faces.
void set_sizes_for_body();

/// The faces of Gmsh's meshed model that are not between two of its solids, at the second order,
/// with their distances from the CAD faces.
/// It may first have the model meshed again, more finely.
ElementMesh read_body_faces(const std::function<void()> &mesh_again);
} // namespace amphase
