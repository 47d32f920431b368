#pragma once

#include "geometry/gmsh/exchange.h"

namespace amphase
{
/// The tetrahedra between the shells of triangles that the request's file holds, packed as a reply.
/// Each shell is an entity. The nodes keep their indices, and new ones follow them.
GmshReply fill_shells(const GmshRequest &request);
} // namespace amphase
