#pragma once

#include "geometry/elements/element_mesh.h"

#include <amphase/base/parameters.h>

namespace amphase
{
/// Reads Gmsh's formats 2.2 and 4.1, as text or binary. Throws an InputError that names the file
/// and the line.
ElementMesh read_msh(const InputFile &file);
} // namespace amphase
