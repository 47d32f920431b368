#pragma once

#include "geometry/gmsh/exchange.h"

namespace amphase
{
/// On this rank alone: has the program amphase-gmsh, which lies beside the library, answer a
/// request. Gmsh keeps global state, and its input can make it exit or crash. If it does, or runs
/// out of time, the caller gets an InputError.
GmshReply run_gmsh(const GmshRequest &request);
} // namespace amphase
