#pragma once

#include "equations/system.h"
#include "equations/wave.h"

namespace amphase
{
/// Adds the volume integrals over this rank's fluid cells.
void add_fluid_cells(const Problem &problem, const State &state, System &system);

/// The nodal residual of this rank's layer cells alone, with hanging nodes as they are.
std::vector<Complex> residual_of_layers(const Problem &problem, const State &state);

/// For each cell outside the layers, ∫ τ |strong residual|² / 2k². Times the path that lay ahead
/// of them, that is the squared norm of the waves that the stabilisation absorbs there.
std::vector<double> absorbed_by_stabilisation(const Problem &problem, const State &state);
} // namespace amphase
