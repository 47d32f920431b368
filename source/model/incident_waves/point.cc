#include "model/incident_waves/wave_strength.h"

#include <amphase/base/registry.h>
#include <amphase/model/point_source.h>

namespace amphase
{
namespace
{
class PointWave : public IncidentWave
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add(
        "Position", "",
        "Where the wave starts, in metres. When axisymmetric, it may have three coordinates.");
    schema.add("Amplitude", "1",
               "P, which in 3D is the peak pressure at 1 m, in Pa. An expression in f.");
    Datum::declare_parameters(schema, "");
  }

  PointWave(const ParameterSection &parameters, const Context &context)
      : dimension(context.dimension), centre(parameters.point_in_space("Position", dimension)),
        strength(read_wave_strength(parameters))
  {
  }

  WaveValue at(const Point &position, const double frequency,
               const MediumValue &background) const override
  {
    const WaveValue green = green_function(position - centre, background.wavenumber, dimension);
    const Complex factor = strength.value({}, frequency) *
                           (dimension == Dimension::planar ? 4. * imaginary_unit : 4. * pi);
    return {factor * green.pressure, factor * green.gradient};
  }

  double path_length(const Point &position) const override { return length(position - centre); }
  std::optional<Point> singularity() const override { return centre; }

private:
  Dimension dimension;
  Point centre;
  Datum strength;
};

AMPHASE_REGISTER(IncidentWave, PointWave, "point",
                 "The wave of a point source, P exp(−ikr)/r, or P H₀⁽²⁾(kr) in 2D.");
} // namespace
} // namespace amphase
