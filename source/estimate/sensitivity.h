#pragma once

#include "equations/wave.h"

namespace amphase
{
/// How strongly a field answers to small changes of its model, which matters near a resonance.
///
/// Where one mode of wavenumber k₀ dominates, |k² − k₀²| ∫|p|²/ρ equals the drive |∮ p̄ ∂p/∂n / ρ|,
/// and a change of k² − k₀² changes the field in the same ratio. Hadamard's formula gives the
/// change of k₀² when a boundary moves.
struct Sensitivity
{
  /// The relative change of the field, over the relative change of the frequency or sound speed.
  double to_frequency = 0.;
  /// For each boundary, the relative change of the field for each metre that it moves.
  std::vector<double> to_boundaries;
};

/// Collective.
Sensitivity find_sensitivity(const Wave &wave);
} // namespace amphase
