#pragma once

#include <amphase/discretization/settings.h>

#include <optional>
#include <string>
#include <vector>

namespace amphase
{
/// One solve on one mesh.
struct Cycle
{
  /// Never `automatic`.
  Formulation formulation = Formulation::amplitude_phase;
  unsigned int degree = 2;
  unsigned long cells = 0;
  /// Real unknowns, layers included.
  unsigned long unknowns = 0;
  unsigned int newton_iterations = 0;
  unsigned int gmres_iterations = 0;
  /// The most that one linear system took.
  unsigned int longest_gmres = 0;
  /// "amg-gmres", "mumps", or "amg-gmres, then mumps".
  std::string linear_solver;
  unsigned int amg_levels = 0;
  double estimated_error = 0.;
  /// Set when the model has an exact solution.
  std::optional<double> true_error;
  /// The rate at which the true error fell since the cycle before, in powers of the cell size.
  std::optional<double> observed_order;
  /// The whole cycle, and the part of it before the error estimate.
  double seconds = 0.;
  double solve_seconds = 0.;
  /// The real unknowns in the largest block that multigrid's smoother has factorised completely.
  /// Zero if ILU was enough, and without multigrid.
  unsigned long largest_block = 0;
};

/// How one frequency was solved. The same on every rank.
struct SolveReport
{
  double frequency = 0.;
  bool converged = false;
  /// Why not, if not converged.
  std::string failure;
  /// Why `automatic` chose the formulation.
  std::string formulation_reason;
  /// The last one gave the answer.
  std::vector<Cycle> cycles;
  std::vector<std::string> warnings;
  /// The relative L2 difference from the cross-check, and the formulation that it used.
  std::optional<double> cross_check_difference;
  Formulation cross_check_formulation = Formulation::pressure;
  double seconds = 0.;
};
} // namespace amphase
