#pragma once

#include "mesh/mesh.h"
#include "problem/problem.h"

namespace amphase
{
/// Adds the model's point sources to the problem's known field. Throws InputError for one that is
/// not in the fluid. Collective.
void place_point_sources(const Communicator &communicator, const Mesh &mesh, Problem &problem);
} // namespace amphase
