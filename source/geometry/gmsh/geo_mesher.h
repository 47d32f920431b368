#pragma once

#include "geometry/elements/element_mesh.h"

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

namespace amphase
{
/// Collective: rank 0 has Gmsh run and mesh a .geo script, with its mesh sizes multiplied by
/// `size_factor`. Throws an InputError that names the file, on all ranks.
ElementMesh mesh_geo(const Communicator &communicator, const InputFile &file,
                     unsigned int dimension, double size_factor);
} // namespace amphase
