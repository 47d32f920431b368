#pragma once

#include "estimate/richer_solve.h"

namespace amphase
{
/// The pressure form's operator for one azimuthal order, or for a model that has none, and the
/// richer equations beside it. Both are factorised once for all loads. All is collective.
class SharedOperator
{
public:
  /// The discretization must outlive this. `load_count` is about how many there will be.
  SharedOperator(Discretization &discretization, unsigned int order, std::size_t load_count);

  /// Throws SolverError if the linear solver fails.
  void solve(const Loads &loads, const WaveReceiver &receive);

  Wave adjoint(const Wave &like, Vector integrals)
  {
    return richer.adjoint(like, std::move(integrals));
  }

  /// The counts of the mesh and of the work so far, with no wave.
  MeshSolution work();

private:
  const Discretization &discretization;
  Operator helmholtz;
  RicherSolve richer;
};
} // namespace amphase
