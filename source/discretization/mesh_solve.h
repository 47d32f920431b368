#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// The solution on one mesh.
struct MeshSolution
{
  /// In envelope form if the plan's amplitude-phase form could not be solved.
  Wave wave;
  /// Where the field has a zero, if that showed.
  std::optional<Point> zero;
  bool is_solved = true;
  /// The cheapest linear solver that is still worth a try on this problem.
  LinearSolver::Method least_method = LinearSolver::Method::multigrid_with_ilu;
  /// True if MUMPS took over from multigrid.
  bool has_fallen_back = false;
  /// The counts of the mesh and of the solvers' work.
  Cycle cycle;
  /// With its factors or multigrid, for the error estimate; null if those belong to another wave.
  std::unique_ptr<LinearSystem> system;
};

/// A system in the discretization's space, with the carrier made on it. Collective.
std::unique_ptr<LinearSystem> prepare_system(Discretization &discretization);

/// The factor by which a linear solve from rest must lower its residual.
double reduction_from_rest(const Discretization &discretization);

/// Fills in a solution's counts from the system that gave its wave.
void count_work(const Discretization &discretization, const LinearSystem &system,
                MeshSolution &solution);

/// Solves for the discretization's load in its plan's formulation, from a guess on the same mesh if
/// there is one. Collective.
MeshSolution solve_on_mesh(Discretization &discretization, const std::optional<Wave> &guess = {});
} // namespace amphase
