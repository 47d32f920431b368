#pragma once

#include "mesh/space.h"
#include "problem/load.h"

namespace amphase
{
struct SeedChoice
{
  /// Start from all of a driven boundary, its silent parts too. Best for a compact body.
  bool whole_boundaries = false;
  /// Start with the phase of the data where that is unwrapped.
  bool data_phase = true;
};

/// For each node, minus the phase with which waves leave it, or `unreached`. Waves leave driven
/// boundaries, solids, faded point sources, and whatever scatters the known field. Collective.
std::vector<double> find_seeds(const Space &space, const Problem &problem, const Load &load,
                               SeedChoice choice);
} // namespace amphase
