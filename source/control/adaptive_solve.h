#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// Solves, estimates and refines until the tolerance is met or cannot be. Starts from
/// `discretization` if there is one, and leaves the last one there. Collective.
Solution solve_adaptively(const SolverInput &input, double frequency, const Solver::Log &log,
                          std::unique_ptr<Discretization> &discretization);
} // namespace amphase
