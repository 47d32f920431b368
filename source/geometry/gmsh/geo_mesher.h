#pragma once

#include "geometry/elements/element_mesh.h"

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

namespace amphase
{
inline constexpr unsigned int meshing_attempts = 4;

/// Collective: rank 0 has Gmsh run and mesh a .geo script. Attempt 0 keeps the script's sizes;
/// later ones are ever finer where the geometry is curved. Throws on all ranks: BadMesh if the
/// script ran but could not be meshed, else InputError. The caller names the file.
ElementMesh mesh_geo(const Communicator &communicator, const InputFile &file,
                     unsigned int dimension, unsigned int attempt);
} // namespace amphase
