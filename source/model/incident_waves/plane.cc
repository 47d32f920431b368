#include "model/direction.h"
#include "model/incident_waves/wave_strength.h"

#include <amphase/base/registry.h>
#include <amphase/model/incident_wave.h>

namespace amphase
{
namespace
{
class PlaneWave : public IncidentWave
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Direction", "",
               "The direction e in which the wave travels, of any length. Along the axis when "
               "axisymmetric.");
    schema.add("Amplitude", "1", "The peak pressure P at the origin, in Pa. An expression in f.");
    Datum::declare_parameters(schema, "");
  }

  PlaneWave(const ParameterSection &parameters, const Context &context)
      : direction(read_direction(parameters, context.dimension)),
        strength(read_wave_strength(parameters))
  {
    if (context.dimension == Dimension::axisymmetric && direction[0] != 0.)
      parameters.fail("Direction",
                      "an axisymmetric wave must travel along the axis: '0, 1' or '0, -1'.");
  }

  WaveValue at(const Point &position, const double frequency,
               const MediumValue &background) const override
  {
    const Complex rate = -imaginary_unit * background.wavenumber;
    const Complex pressure = strength.value({}, frequency) * std::exp(rate * path_length(position));
    return {pressure, (rate * pressure) * direction};
  }

  double path_length(const Point &position) const override { return dot(direction, position); }

private:
  Point direction;
  Datum strength;
};

AMPHASE_REGISTER(IncidentWave, PlaneWave, "plane", "A plane wave, P exp(−ik e·x).");
} // namespace
} // namespace amphase
