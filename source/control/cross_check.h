#pragma once

#include "discretization/solver_input.h"

namespace amphase
{
/// Solves again in another formulation, on a mesh of its own, and reports the difference.
void cross_check(const SolverInput &input, const Solver::Log &log, Solution &solution);
} // namespace amphase
