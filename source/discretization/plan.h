#pragma once

#include "solver/linear_solver.h"

#include <amphase/discretization/settings.h>

#include <string>

namespace amphase
{
/// Factors on the usual numbers of coarse cells. p4est splits a cell in all directions at once, so
/// cells that are long along the rays must come from the coarse mesh.
struct Proportions
{
  double along_rays = 1.;
  double across_rays = 1.;
  double across_layers = 1.;
};

/// The choices that fix the equations and the coarse mesh.
struct Plan
{
  /// Never `automatic`.
  Formulation formulation = Formulation::amplitude_phase;
  /// Why `automatic` chose it.
  std::string reason;
  /// Of the coarse mesh's cells, before any is given its own.
  unsigned int degree = 2;
  /// The frequency that the coarse mesh was made for. It serves up to `reach` times that.
  double design_frequency = 0.;
  Proportions proportions;
  /// True if the carrier runs along the range of strata, and the cells resolve the waves across it.
  bool is_along_range = false;
  /// True if all steep waves die out on the way, so that no mode is near its cut-off.
  bool has_flat_waves_only = false;
  /// A factor on the layers' decay, where the user has not set that.
  double decay_factor = 1.;
  /// A further factor for the layers above and below strata, which the waves graze.
  double grazing_factor = 1.;
  /// Of the model's diagonal: the way on which a wave gathers its phase error, in cells that are as
  /// long as allowed. Most are shorter, unless the waves are guided.
  double mean_path = 0.1;
  /// A factor on the error that iterative solvers may leave.
  double iteration_factor = 1.;
  /// The cheapest linear solver that has not failed yet.
  LinearSolver::Method least_method = LinearSolver::Method::multigrid_with_ilu;

  static constexpr double reach = 2.;
};

/// With the cost of its first cycle, as `CostModel` has it.
struct CostedPlan
{
  Plan plan;
  double cost = 0.;
};
} // namespace amphase
