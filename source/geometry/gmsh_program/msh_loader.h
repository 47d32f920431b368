#pragma once

#include "geometry/gmsh/exchange.h"

namespace amphase
{
/// The whole mesh in a .msh file, without the names of its groups. Throws InputError, also where
/// Gmsh would pass over a fault in silence.
ElementMesh load_msh(const GmshRequest &request);
} // namespace amphase
