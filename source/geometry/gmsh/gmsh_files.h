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

/// Collective: rank 0 has Assimp read an STL, PLY or OBJ file. `extension` is in lower case, with
/// its dot. Throws InputError on all ranks. The caller names the file.
FacetedSurface read_facets(const Communicator &communicator, const InputFile &file,
                           const std::string &extension);

/// On this rank alone: the tetrahedra between closed shells of triangles, each an entity. The nodes
/// keep their indices. Another `attempt` gives other tetrahedra. Throws BadMesh.
ElementMesh fill_with_tetrahedra(ElementMesh shells, double longest_edge, unsigned int attempt);
} // namespace amphase
