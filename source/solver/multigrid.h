#pragma once

#include "solver/coarse_correction.h"
#include "solver/smoother.h"

#include <optional>
#include <utility>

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
  /// Further sweeps amplify the waves that one sweep gets wrong, which GMRES alone would catch.
  /// This leaves one; false if there were no more.
  bool sweep_only_once() { return std::exchange(sweeps, 1) > 1; }
  unsigned int level_count() const { return 1 + coarse.level_count(); }
  int largest_block() const { return smoother->largest_block(); }

private:
  const Matrix &matrix;
  CoarseCorrection coarse;
  std::unique_ptr<Smoother> smoother;
  unsigned int sweeps;
};
} // namespace amphase
