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
  }

  Fluid(const ParameterSection &parameters, const Context &)
      : sound_speed(read(parameters, "Sound speed")), density(read(parameters, "Density")),
        attenuation(read(parameters, "Attenuation", MaterialProperty::Sign::not_negative))
  {
  }

  MediumValue at(const Point &position, const double frequency) const override
  {
    return fluid_value(frequency, sound_speed(position, frequency), density(position, frequency),
                       attenuation(position, frequency));
  }

private:
  MaterialProperty sound_speed;
  MaterialProperty density;
  MaterialProperty attenuation;
};

AMPHASE_REGISTER(Medium, Fluid, "fluid", "A fluid given by expressions.");
} // namespace
} // namespace amphase
