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

struct RefinementAim
{
  /// The error that the next mesh is made for.
  double target = 0.;
  /// The share of the present error that all cells get alike, whatever the criterion says.
  double even_share = 0.;
};

/// Splits and merges cells and raises their degrees, as the settings' strategy and criterion say,
/// so that the error of `wave` should fall to the target, and carries the wave over. `field` is its
/// field. Collective.
RefinementOutcome refine(Discretization &discretization, const Estimate &estimate,
                         const Field &field, RefinementAim aim, Wave &wave);
} // namespace amphase
