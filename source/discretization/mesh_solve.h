#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// The solution on one mesh.
struct MeshSolution
{
  /// In envelope form if the plan's amplitude-phase form could not be solved.
  State state;
  /// Where the field has a zero, if that showed.
  std::optional<Point> zero;
  bool is_solved = true;
  /// True if MUMPS took over from multigrid.
  bool has_fallen_back = false;
  /// The counts of the mesh and of the solvers' work.
  Cycle cycle;
};

/// The linear solvers that the settings allow for the stage's equations.
LinearSolver::Options solver_options(const Stage &stage);

/// Makes the stage's carrier, or polishes it if it is too rough.
void prepare_carrier(Stage &stage, Equations &equations);

/// Solves the stage's problem from its guess, or else from its carrier.
MeshSolution solve_on_mesh(Stage &stage);
} // namespace amphase
