#pragma once

#include "solver/coarse_correction.h"
#include "solver/incomplete_lu.h"
#include "solver/mumps.h"
#include "solver/subdomain.h"

#include <optional>

namespace amphase
{
/// The multigrid preconditioner: a correction from degree 1 and the algebraic levels below it,
/// then a restricted Schwarz smoother with one subdomain on each rank.
class Multigrid
{
public:
  enum class Smoother
  {
    /// ILU in downstream order. Enough where the mesh is coarser than the waves, or much finer.
    incomplete,
    /// LU. Needed where the mesh resolves waves that cross the rays.
    complete
  };

  /// `matrix` may change its values afterwards, but must stay alive.
  Multigrid(const Matrix &matrix, const MultigridInput &multigrid_input, Smoother smoother);

  void apply(const Vector &residual, Vector &correction) const;
  unsigned int level_count() const { return 1 + coarse.level_count(); }

private:
  const Matrix &matrix;
  CoarseCorrection coarse;
  Subdomain subdomain;
  std::optional<IncompleteLu> incomplete;
  std::optional<Mumps> complete;
};
} // namespace amphase
