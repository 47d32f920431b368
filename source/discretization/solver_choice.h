#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// The linear solvers that the settings allow for a discretization's equations. Those before
/// `least` have failed on it already.
LinearSolver::Options linear_solver_options(const Discretization &discretization,
                                            LinearSolver::Method least);

/// The one that its systems go to first, once the mesh has so many cells.
LinearSolver::Method first_method(const Discretization &discretization, double cells);

/// About the peak memory of a solve with its error estimate, per real unknown of a fluid, once the
/// mesh has so many cells.
double bytes_per_unknown(const Discretization &discretization, double cells);
} // namespace amphase
