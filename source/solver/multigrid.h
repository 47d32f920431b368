#pragma once

#include "solver/coarse_correction.h"
#include "solver/smoother.h"

#include <optional>

namespace amphase
{
/// The multigrid preconditioner: a correction from degree 1 and the algebraic levels below it,
/// then some sweeps of a smoother.
class Multigrid
{
public:
  /// Smooths by ILU, unless it is given `blocks`. `matrix` may change its values afterwards, but
  /// must stay alive.
  Multigrid(const Matrix &matrix, const MultigridInput &input, bool is_spatial,
            const std::optional<BlockOptions> &blocks);

  void apply(const Vector &residual, Vector &correction) const;
  unsigned int level_count() const { return 1 + coarse.level_count(); }
  int largest_block() const { return smoother->largest_block(); }

private:
  const Matrix &matrix;
  CoarseCorrection coarse;
  std::unique_ptr<Smoother> smoother;
  unsigned int sweeps;
};
} // namespace amphase
