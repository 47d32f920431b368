#pragma once

#include "estimate/estimate.h"

namespace amphase
{
enum class RefinementOutcome
{
  done,
  /// The limit on unknowns leaves no room.
  at_limit,
  /// The criterion marks no cell that can still be split.
  nothing_to_split
};

/// Splits and merges cells and raises their degrees, as the settings' strategy and criterion say,
/// so that the error of `wave` should fall to `target`, and carries the wave over. `field` is its
/// field. Collective.
RefinementOutcome refine(Discretization &discretization, const Estimate &estimate,
                         const Field &field, double target, Wave &wave);
} // namespace amphase
