#pragma once

#include "discretization/mesh_solve.h"
#include "equations/enrichment/enriched_operator.h"
#include "equations/operator.h"

namespace amphase
{
/// An operator's equations again, with one degree more, a complex amplitude and stronger layers.
///
/// They are iterated on with the operator's own solver. They are assembled and given a solver of
/// their own only where that stalls, for many loads where it is cheap, and for solids: a thin wall
/// that locks at one degree and bends at the next is beyond the lower degree's help. All is
/// collective.
class RicherSolve
{
public:
  /// The system that was solved.
  struct Lower
  {
    /// Null if it is of no use.
    LinearSystem *system;
    LinearSolver::Method least_method;

    /// Called when it is no longer needed.
    std::function<void()> release;
  };

  /// The discretization and the system must outlive this.
  RicherSolve(const Discretization &discretization, Lower lower, std::size_t load_count = 1);

  /// For the load of the operator's first solution. Empty if the equations could not be solved.
  std::optional<Wave> solve(const Wave &wave);

  /// The same for any of its solutions. Empty if any could not be solved.
  std::vector<Wave> solve(const std::vector<Wave> &waves);

  /// A rough solution of the transposed equations, for this rank's nodal integrals in the fluid.
  /// `like` came from `solve`.
  Wave adjoint(const Wave &like, Vector integrals);

private:
  Wave start_from(const Wave &wave) const;
  std::optional<Wave> iterate(const Wave &wave);

  const Discretization &discretization;
  Lower lower;
  std::vector<double> lower_carrier;
  std::optional<EnrichedOperator> enriched;
  std::optional<Operator> assembled;
};

/// Takes the index of a load, its wave, and the richer one.
using WaveReceiver = std::function<void(std::size_t, Wave, Wave)>;
} // namespace amphase
