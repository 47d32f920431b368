#pragma once

#include "geometry/gmsh/exchange.h"

#include <amphase/base/communicator.h>
#include <amphase/base/parameters.h>

namespace amphase
{
/// Collective: rank 0 has Gmsh run and mesh a .geo script, as `request` says but for its path.
/// Throws on all ranks: BadMesh if the script ran but could not be meshed, else InputError. The
/// caller names the file.
GmshReply mesh_script(const Communicator &communicator, const InputFile &file, GmshRequest request);

/// Collective: rank 0 has Gmsh read a .msh file, of which nothing is run. Throws InputError on all
/// ranks. The caller names the file.
ElementMesh read_msh(const Communicator &communicator, const InputFile &file);
} // namespace amphase
