#pragma once

#include "model/azimuth/harmonic.h"

#include <amphase/model/incident_wave.h>

namespace amphase
{
/// The factor on one pattern of the plane wave exp(−ik e·x), at a point of the meridian. With e at
/// the angle a to the axis and at the azimuth φ, the Jacobi-Anger expansion makes the wave
///
///     exp(−iky cos a) Σ εₘ (−i)ᵐ Jₘ(kr sin a) cos m(θ − φ),     ε₀ = 1, and otherwise εₘ = 2.
WaveValue plane_wave_part(const Point &direction, Complex wavenumber, const Harmonic &harmonic,
                          const Point &position);

/// The order beyond which Jₘ(z) is below a millionth.
inline double last_order_at(const double z)
{
  return z + 5. * std::cbrt(z) + 2.;
}
} // namespace amphase
