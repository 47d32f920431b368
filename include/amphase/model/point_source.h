#pragma once

#include <amphase/base/types.h>
#include <amphase/model/incident_wave.h>

#include <functional>
#include <string>

namespace amphase
{
/// A monopole inside the fluid or on its boundary.
struct PointSource
{
  std::string name;
  Point position;
  /// The peak value in m³/s, or in m²/s when planar.
  Complex volume_velocity;
  /// Optional: a factor on that, by frequency. In a field's model it has been applied.
  std::function<double(double)> spectrum = {};
};

/// The outgoing solution of ΔG + k²G = −δ at `offset` from the source: exp(−ikr)/(4πr), or
/// −(i/4) H₀⁽²⁾(kr) when planar.
WaveValue green_function(const Point &offset, Complex wavenumber, Dimension dimension);
} // namespace amphase
