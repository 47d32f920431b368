#pragma once

#include "equations/system.h"

/// The discrete equations, as the sum of the terms in terms/. All of these are collective.
namespace amphase
{
/// Hands every term's integrals at a wave to the assembler.
void add_terms(const Wave &wave, Assembler &assembler);
/// Assembles the equations at a wave, as `System::start` describes.
void assemble(const Wave &wave, Assembly what, System &system);

/// Writes the load's prescribed values into the wave. Returns, for each slot and node, a number
/// that is positive where there is one.
std::vector<std::vector<double>> impose_fixed_values(Wave &wave);
/// The same, and fixes them in the system.
inline void impose_fixed_values(Wave &wave, System &system)
{
  system.fix(impose_fixed_values(wave));
}

/// Adds a fraction of a step in the system's unknowns to a wave.
void advance(Wave &wave, const Unknowns &unknowns, const Vector &step, double fraction = 1.);
} // namespace amphase
