#pragma once

#include "discretization/assembly/state.h"
#include "discretization/assembly/system.h"

namespace amphase
{
/// Adds the volume integrals over this rank's fluid cells.
void add_fluid_cells(const Problem &problem, const State &state, System &system);
} // namespace amphase
