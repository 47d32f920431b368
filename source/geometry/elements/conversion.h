#pragma once

#include "geometry/elements/element_mesh.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Checks a file's mesh and turns it into quadrilaterals or hexahedra in metres. Throws InputError,
/// whose message gives places in the file's units and leaves it to the caller to name the file.
CoarseMesh convert_mesh(ElementMesh mesh, Dimension dimension, double metres_per_unit);
} // namespace amphase
