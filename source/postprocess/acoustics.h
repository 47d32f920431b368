#pragma once

#include "base/no_value.h"
#include "field/exterior/faces.h"

#include <algorithm>

namespace amphase::postprocess
{
/// Of sound power levels, in watts.
inline constexpr double reference_power = 1e-12;

/// ½ Re(p̄ v), for peak amplitudes.
inline Point mean_intensity(const Complex pressure, const ComplexVector &velocity)
{
  return real_part((0.5 * std::conj(pressure)) * velocity);
}

inline Point mean_intensity(const WaveValue &wave, const MediumValue &medium, const double omega)
{
  return mean_intensity(wave.pressure, mobility(medium, omega) * wave.gradient);
}

/// 20 log₁₀(|p| / √2 p₀). Silence gets a very low level, not an infinite one.
inline double pressure_level(const double amplitude, const double reference_pressure)
{
  return 20. * std::log10(std::max(amplitude, 1e-300) / (std::sqrt(2.) * reference_pressure));
}
} // namespace amphase::postprocess
