#pragma once

#include <amphase/base/types.h>

namespace amphase
{
/// Miki (1990): a porous material's impedance and wavenumber, over those of the air in it. With
/// X = 1000 f/σ, for the flow resistivity σ:
///
///     Z / ρ₀c₀ = 1 + (5.50 − 8.43i) X^−0.632
///     k c₀ / ω = 1 + (7.81 − 11.41i) X^−0.618
inline Complex miki_impedance(const double frequency, const double resistivity)
{
  return 1. + Complex(5.50, -8.43) * std::pow(1000. * frequency / resistivity, -0.632);
}

inline Complex miki_wavenumber(const double frequency, const double resistivity)
{
  return 1. + Complex(7.81, -11.41) * std::pow(1000. * frequency / resistivity, -0.618);
}
} // namespace amphase
