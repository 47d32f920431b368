#pragma once

#include "solver/linear_solver.h"

namespace amphase
{
/// What the size of a direct solver's factors depends on. The defaults suit a large model.
struct Fill
{
  bool is_symmetric = false;
  /// The mesh's thickness.
  double cells_across = 14.;
};

/// The solver with the least memory that is chosen by itself for the pressure form.
inline LinearSolver::Method leanest_for_waves(const Dimension dimension)
{
  return dimension == Dimension::spatial ? LinearSolver::Method::multigrid_with_blocks
                                         : LinearSolver::Method::direct;
}

/// About the peak memory of a solve with its error estimate, per real unknown of a fluid.
double bytes_per_unknown(Dimension dimension, double degree, LinearSolver::Method method,
                         Fill fill = {});
} // namespace amphase
