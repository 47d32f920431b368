#pragma once

#include "equations/wave.h"

namespace amphase
{
/// A scattered field below this share of the incident wave is round-off: the wave has met nothing.
inline constexpr double faintest_scatter = 1e-10;

/// Squared L2 norms outside the layers, over all ranks.
struct Comparison
{
  /// Of the pressure without the incident wave, and of its difference.
  double pressure = 0.;
  double pressure_difference = 0.;
  double displacement = 0.;
  double displacement_difference = 0.;
  /// True if an incident wave scatters nothing but round-off, whose level `pressure` then is.
  bool is_round_off = false;
  /// Of the fluid.
  double volume = 0.;
};

/// The root of a ratio of squares; zero if both are.
inline double relative(const double difference, const double norm)
{
  return difference == 0. ? 0. : std::sqrt(difference / norm);
}

/// `richer` is on the same mesh, with one degree more. Collective.
Comparison compare(const Wave &wave, const Wave &richer);

/// The relative L2 error against the model's exact solution. Collective.
double true_error(const Wave &wave);
} // namespace amphase
