#pragma once

#include <amphase/base/types.h>
#include <amphase/model/medium.h>

#include <optional>

namespace amphase
{
struct WaveValue
{
  Complex pressure;
  ComplexVector gradient;
};

/// A solution of the Helmholtz equation in the uniform background medium. A plugin kind.
class IncidentWave
{
public:
  struct Context
  {
    Dimension dimension;
  };

  virtual ~IncidentWave() = default;

  virtual WaveValue at(const Point &position, double frequency,
                       const MediumValue &background) const = 0;
  /// The length ℓ for which the wave's phase is about −kℓ.
  virtual double path_length(const Point &position) const = 0;
  /// Where the wave is infinite, if anywhere.
  virtual std::optional<Point> singularity() const { return {}; }

  /// Set promises a plane wave that travels along this unit vector, which is faster to compute
  /// with.
  virtual std::optional<Point> plane_direction() const { return {}; }
};
} // namespace amphase
