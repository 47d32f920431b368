#pragma once

#include "discretization/solver_input.h"
#include "equations/wave.h"

namespace amphase
{
/// All warnings about errors that the estimate leaves out. `mesh` is the wave's coarse mesh.
/// Collective.
std::vector<std::string> find_warnings(const SolverInput &input, const CoarseMesh &mesh,
                                       const Wave &wave);
} // namespace amphase
