#pragma once

#include "discretization/mesh_solve.h"
#include "equations/enrichment/enriched_operator.h"
#include "equations/operator.h"

namespace amphase
{
/// A solution's equations again, with one degree more, a complex amplitude and stronger layers.
///
/// They are iterated on with the solver that the solution still holds. They are assembled and given
/// a solver of their own only where that stalls, and for solids: a thin wall that locks at one
/// degree and bends at the next is beyond the lower degree's help. All is collective.
class RicherSolve
{
public:
  /// Takes the solution's system. Both arguments must outlive this.
  RicherSolve(const Discretization &discretization, MeshSolution &solution);

  /// Empty if the equations could not be solved.
  const std::optional<Wave> &wave() const { return richer; }
  /// A rough solution of the transposed equations, for this rank's nodal integrals in the fluid.
  Wave adjoint(Vector integrals);

private:
  Wave start() const;

  const Discretization &discretization;
  const MeshSolution &solution;
  std::unique_ptr<LinearSystem> lower;
  std::optional<EnrichedOperator> enriched;
  std::optional<Operator> assembled;
  std::optional<Wave> richer;
};
} // namespace amphase
