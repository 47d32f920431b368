#pragma once

#include <amphase/model/incident_wave.h>

namespace amphase
{
/// −∇·I = (|∇p|² Im(1/ρ) − |p|² Im(k²/ρ)) / 2ω, by the Helmholtz equation.
inline double loss_density(const WaveValue &wave, const MediumValue &medium, const double omega)
{
  const Complex lightness = 1. / medium.density;
  const Complex compliance = medium.wavenumber * medium.wavenumber * lightness;
  return (std::pow(length(wave.gradient), 2) * lightness.imag() -
          std::norm(wave.pressure) * compliance.imag()) /
         (2. * omega);
}
} // namespace amphase
