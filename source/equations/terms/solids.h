#pragma once

#include "equations/system.h"
#include "equations/wave.h"

namespace amphase
{
/// Adds the integrals over this rank's solid cells, and over their dry boundaries.
void add_solid_cells(const Problem &problem, const State &state, System &system);
} // namespace amphase
