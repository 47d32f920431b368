#pragma once

#include "equations/enrichment/cell_forms.h"
#include "equations/enrichment/top_modes.h"
#include "equations/linear_system.h"
#include "mesh/embedding.h"
#include "solver/gmres.h"

namespace amphase
{
/// A fluid's linear equations with one degree more than a system that has just been solved. Their
/// matrix is neither assembled nor factorised: GMRES applies it cell by cell, and is preconditioned
/// by the top modes and then by that system's own factors or multigrid. This is the two-level
/// hierarchical basis method (Bank, Acta Numerica 5, 1, 1996). Every member is collective.
class EnrichedOperator : private Assembler
{
public:
  /// `start` is in the richer space, and has neither a polar form nor solids. `lower` was solved on
  /// rays that follow `lower_carrier`, and both must outlive this.
  EnrichedOperator(Wave start, LinearSystem &lower, const std::vector<double> &lower_carrier);

  /// Takes another start in the same space and on the same phase, which may have another load.
  void move_to(Wave next);

  /// For the load of `start`; empty if GMRES gives up. The norms that `test` is given are the L2
  /// norms of the correction to `start` and of its error, over that of `start`.
  std::optional<Wave> solve(const StoppingTest &test);
  /// The nodal solution of the transposed equations, for this rank's nodal integrals. It is the
  /// best that was found, even if GMRES gave up.
  Vector solve_transposed(Vector integrals, const StoppingTest &test);

private:
  Assembly assembly() const override { return Assembly::linear; }
  void add(LocalSystem &local) override;
  void add_cell(LocalSystem &local, const CellForm &form) override;
  void add_residual_and_modes(LocalSystem &local, double damping);

  /// From this rank's nodal integrals to those of the free nodes.
  void condense(Vector &integrals) const;
  Vector apply(const Vector &continuous, Sense sense) const;
  Vector precondition(const Vector &residual, Sense sense);
  bool iterate(const Vector &given_side, Vector &solution, const StoppingTest &test, Sense sense);

  Wave start;
  const Space &space;
  LinearSystem &lower;
  const std::vector<double> &lower_carrier;
  /// Nodal: positive where the value is prescribed, and minus the residual at `start`.
  std::vector<double> is_fixed;
  Vector right_side;
  CellForms cells;
  std::vector<LocalSystem> faces;
  TopModes top_modes;
  Embedding embedding;
  /// For each owned node, the root of the volume that it stands for, over the norm of `start`.
  std::vector<double> weights;
};
} // namespace amphase
