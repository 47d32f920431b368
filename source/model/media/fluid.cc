#include "model/media/material_property.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
class Fluid : public ExpressionMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Sound speed", "", "In m/s. An expression.");
    schema.add("Density", "", "In kg/m³. An expression.");
    schema.add("Attenuation", "0", "In dB/m. An expression.");
    schema.add("Attenuation per wavelength", "0", "In dB, on top of Attenuation. An expression.");
  }

  Fluid(const ParameterSection &parameters, const Context &)
      : sound_speed(read(parameters, "Sound speed")), density(read(parameters, "Density")),
        attenuation(read(parameters, "Attenuation", MaterialProperty::Sign::not_negative)),
        per_wavelength(
            read(parameters, "Attenuation per wavelength", MaterialProperty::Sign::not_negative)),
        has_per_wavelength(parameters.is_set("Attenuation per wavelength"))
  {
  }

  MediumValue at(const Point &position, const double frequency) const override
  {
    const double speed = sound_speed(position, frequency);
    return fluid_value(
        frequency, speed, density(position, frequency),
        attenuation(position, frequency) +
            (has_per_wavelength ? per_wavelength(position, frequency) * frequency / speed : 0.));
  }

private:
  MaterialProperty sound_speed;
  MaterialProperty density;
  MaterialProperty attenuation;
  MaterialProperty per_wavelength;
  bool has_per_wavelength;
};

AMPHASE_REGISTER(Medium, Fluid, "fluid", "A fluid given by expressions.");
} // namespace
} // namespace amphase
