#pragma once

#include "geometry/elements/element_mesh.h"

namespace amphase
{
/// Unites the solids of a CAD file, such as the parts of an assembly, and makes a physical group of
/// the faces that share a name.
void unite_and_name_solids();

/// Asks for triangles so small that those of the second order are as good as the CAD faces.
void set_sizes_for_body();

/// The faces of Gmsh's meshed model that are not between two of its solids, at the second order,
/// with their distances from the CAD faces.
ElementMesh read_body_faces();
} // namespace amphase
