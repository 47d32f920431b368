#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// The linear solvers that the settings allow for a discretization's equations. Those before
/// `least` have failed on it already.
LinearSolver::Options linear_solver_options(const Discretization &discretization,
                                            LinearSolver::Method least);

/// True if its systems go straight to sparse LU.
bool is_solved_directly(const Discretization &discretization);
} // namespace amphase
