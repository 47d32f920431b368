#pragma once

#include "equations/system.h"
#include "mesh/mesh.h"
#include "problem/problem.h"
#include "solver/linear_solver.h"

namespace amphase
{
/// A system in one space, with the solver for its matrix. The carrier's equation, an operator and
/// Newton's method hand it on in turn, since its pattern costs as much as an assembly.
class LinearSystem
{
public:
  /// `space` is one of the mesh's, which must not change while this lives. Collective.
  LinearSystem(const Mesh &mesh, std::shared_ptr<const Space> space,
               std::shared_ptr<const Problem> problem, const LinearSolver::Options &options);
  LinearSystem(const LinearSystem &) = delete;
  LinearSystem &operator=(const LinearSystem &) = delete;

  /// With the matrix as it was last assembled, and rays that follow `carrier`. False if the solver
  /// fails. Collective.
  bool solve(const std::vector<double> &carrier, const Vector &right_side, Vector &solution,
             const double reduction, const Sense sense = Sense::forward)
  {
    rays = &carrier;
    const bool is_solved = solver.solve(right_side, solution, reduction, sense);
    rays = nullptr;
    return is_solved;
  }

  /// One application of the solver's preconditioner, from the fluid's condensed nodal integrals to
  /// a continuous nodal vector. Collective.
  Vector precondition(const std::vector<double> &carrier, const Vector &integrals,
                      const Sense sense)
  {
    rays = &carrier;
    Vector correction;
    solver.precondition(system.right_side_of(integrals), correction, sense);
    rays = nullptr;
    return system.unknowns.to_nodal(correction, 0);
  }

  System system;
  LinearSolver solver;

private:
  const std::vector<double> *rays = nullptr;
};
} // namespace amphase
