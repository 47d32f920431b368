#pragma once

#include "discretization/discretization.h"

/// What a mesh must resolve before a richer solution can say anything about its error.
namespace amphase
{
/// True if the cell, grown by `factor`, would miss the zone in which a point source's known field
/// fades out and hands the wave over to the elements.
bool misses_source(const Load &load, const Cell &cell, double factor, double fineness = 1.);

/// True if it would miss that, or the waves of the pressure form.
bool is_too_coarse(const Discretization &discretization, const Cell &cell, double factor = 1.);

/// The level that the geometry and the settings ask of a cell.
unsigned int least_level(const Discretization &discretization, const Cell &cell);

/// Refines to that level, down to the patches of boundary data, as `WaveSizing` says for the
/// pressure form, and until no cell is too coarse.
void refine_initially(Discretization &discretization);

/// The last of these steps alone. It stops short of the limit on unknowns.
void resolve_waves_and_sources(Discretization &discretization);
} // namespace amphase
