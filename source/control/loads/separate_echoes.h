#pragma once

#include "discretization/solver_input.h"

#include <amphase/discretization/solver.h>

namespace amphase
{
/// Gives a solution the echoes at the input's aspect angles, each from a run with a mesh and a
/// carrier of its own. Collective.
void add_separate_echoes(const SolverInput &input, const Solver::Log &log, Solution &solution);
} // namespace amphase
