#pragma once

#include "estimate/estimate.h"

namespace amphase
{
/// Splits and merges cells as the settings' strategy and criterion say, so that the error of `wave`
/// should fall to `target`, and carries the wave over. `field` is its field. False if the limit on
/// unknowns leaves no room for that. Collective.
bool refine(Discretization &discretization, const Estimate &estimate, const Field &field,
            double target, Wave &wave);
} // namespace amphase
