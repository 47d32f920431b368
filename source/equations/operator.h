#pragma once

#include "equations/system.h"
#include "equations/wave.h"
#include "mesh/mesh.h"
#include "solver/linear_solver.h"
#include "solver/newton.h"

namespace amphase
{
/// Assembles all of a state's equations, as `System::start` describes.
void assemble(const Problem &problem, const State &state, Assembly what, System &system);

/// Adds a fraction of a step in the system's unknowns to a state.
void advance(State &state, const Unknowns &unknowns, const Vector &step, double fraction);

/// The equations of one problem in one space, and the means to solve them.
class Equations
{
public:
  Equations(const Problem &problem, Mesh &mesh, unsigned int degree, LinearSolver::Options options);

  /// Solves the envelope or pressure form for a correction to `state`, to this reduction of its
  /// residual. False if the linear solver fails.
  bool solve_linear(State &state, double reduction);
  /// Solves the amplitude-phase form from `state`, to this relative error.
  NewtonResult solve_nonlinear(State &state, double tolerance);

  /// Solves the system as it was last assembled, with rays that follow `carrier`.
  bool solve_assembled(const std::vector<double> &carrier, Vector &step, double reduction);

  System system;
  LinearSolver solver;

private:
  const Problem &problem;
  const std::vector<double> *rays = nullptr;
};
} // namespace amphase
