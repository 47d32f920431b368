#pragma once

#include "solver/matrix.h"
#include "solver/multigrid_input.h"
#include "solver/trilinos_multigrid.h"

namespace amphase
{
/// Restricts a residual to degree 1, applies one algebraic V-cycle there, and prolongs it.
class CoarseCorrection
{
public:
  /// `viscosity` is the share of each entry that is added as damping where waves are not resolved.
  CoarseCorrection(const Matrix &matrix, const MultigridInput &multigrid_input, double viscosity);

  void apply(const Vector &residual, Vector &correction) const;
  unsigned int level_count() const { return multigrid.level_count(); }

private:
  Vector restricted(const Vector &fine) const;
  GlobalRows damped_rows(const Matrix &matrix, const std::vector<UnknownSite> &sites,
                         double viscosity) const;

  Prolongation prolongation;
  Halo halo;
  TrilinosMultigrid multigrid;
};
} // namespace amphase
