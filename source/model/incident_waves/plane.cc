#include "model/incident_waves/plane.h"

#include "base/limits.h"
#include "base/number_list.h"
#include "model/direction.h"
#include "model/incident_waves/wave_strength.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
constexpr const char *aspect_key = "Aspect angles";

class UnitPlaneWave : public IncidentWave
{
public:
  explicit UnitPlaneWave(const Point &direction) : direction(direction) {}

  WaveValue at(const Point &position, double, const MediumValue &background) const override
  {
    const Complex rate = -imaginary_unit * background.wavenumber;
    const Complex pressure = std::exp(rate * path_length(position));
    return {pressure, (rate * pressure) * direction};
  }

  double path_length(const Point &position) const override { return dot(direction, position); }
  std::optional<Point> plane_direction() const override { return direction; }

private:
  Point direction;
};

Point read_wave_direction(const ParameterSection &parameters, const Dimension dimension)
{
  if (!parameters.is_set(aspect_key))
    return unit_direction(parameters, parameters.point_in_space("Direction", dimension));
  if (parameters.is_set("Direction"))
    parameters.fail(aspect_key, "give either these or a Direction.");
  return direction_at_aspect(read_aspect_angles(parameters).front());
}

class PlaneWave : public UnitPlaneWave
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Direction", "",
               "The direction e in which the wave travels, of any length. When axisymmetric, it "
               "may have three components.");
    schema.add(aspect_key, "",
               "Instead of Direction: angles a in degrees, listed as Frequencies are. The echo of "
               "a wave along (sin a, cos a, 0) goes to backscatter.csv for each. The other outputs "
               "show the first.");
    schema.add("Ground", "endless",
               "`endless` or `meshed`: where a flat wall with an impedance that meets an open "
               "boundary reflects the wave.");
    schema.add("Amplitude", "1", "The peak pressure P at the origin, in Pa. An expression in f.");
    Datum::declare_parameters(schema, "");
  }

  PlaneWave(const ParameterSection &parameters, const Context &context)
      : UnitPlaneWave(read_wave_direction(parameters, context.dimension)),
        strength(read_wave_strength(parameters))
  {
  }

  WaveValue at(const Point &position, const double frequency,
               const MediumValue &background) const override
  {
    const Complex factor = strength.value({}, frequency);
    const WaveValue unit = UnitPlaneWave::at(position, frequency, background);
    return {factor * unit.pressure, factor * unit.gradient};
  }

private:
  Datum strength;
};

AMPHASE_REGISTER(IncidentWave, PlaneWave, "plane", "A plane wave, P exp(−ik e·x).");
} // namespace

std::vector<double> read_aspect_angles(const ParameterSection &parameters)
{
  return read_number_list(parameters,
                          {aspect_key, "angles", "degrees", limits::aspect_angles, false});
}

Point direction_at_aspect(const double degrees)
{
  const double radians = std::remainder(degrees, 360.) * pi / 180.;
  const Point direction(std::sin(radians), std::cos(radians));
  return std::remainder(degrees, 90.) == 0.
             ? Point(std::round(direction[0]), std::round(direction[1]))
             : direction;
}

std::shared_ptr<const IncidentWave> unit_wave_at_aspect(const double degrees)
{
  return std::make_shared<UnitPlaneWave>(direction_at_aspect(degrees));
}
} // namespace amphase
