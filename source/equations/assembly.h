#pragma once

#include "equations/system.h"

/// The discrete equations, as the sum of the terms in terms/. All of these are collective.
namespace amphase
{
/// Assembles the equations at a wave, as `System::start` describes.
void assemble(const Wave &wave, Assembly what, System &system);

/// Writes the load's prescribed values into the wave, and fixes them in the system.
void impose_fixed_values(Wave &wave, System &system);

/// Adds a fraction of a step in the system's unknowns to a wave.
void advance(Wave &wave, const Unknowns &unknowns, const Vector &step, double fraction = 1.);
} // namespace amphase
