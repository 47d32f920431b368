#include "base/text.h"
#include "model/media/material_property.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
/// In kelvin and pascals.
constexpr double freezing_point = 273.15;
constexpr double triple_point = 273.16;
constexpr double reference_temperature = 293.15;
constexpr double reference_pressure = 101325.;
/// In m/s at the reference temperature, and in J/(kg K).
constexpr double reference_speed = 343.2;
constexpr double gas_constant = 287.05;
/// In °C. Beyond it, the value was meant in kelvin.
constexpr double most_extreme = 150.;
/// In pascals. Less was meant in hPa or kPa.
constexpr double thinnest = 5000.;
/// Of the sound speed: a wind that an effective sound speed no longer stands for.
constexpr double strong_wind = 0.1;

/// In dB/m, from the relaxation of oxygen and nitrogen and the classical losses, by ISO 9613-1.
double absorption(const double frequency, const double kelvin, const double percent,
                  const double pascals)
{
  const double warmth = kelvin / reference_temperature;
  const double pressure = pascals / reference_pressure;
  const double vapour =
      percent * std::pow(10., 4.6151 - 6.8346 * std::pow(triple_point / kelvin, 1.261)) / pressure;
  const double oxygen = pressure * (24. + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour));
  const double nitrogen = pressure / std::sqrt(warmth) *
                          (9. + 280. * vapour * std::exp(-4.170 * (1. / std::cbrt(warmth) - 1.)));
  const double square = frequency * frequency;
  return 8.686 * square *
         (1.84e-11 * std::sqrt(warmth) / pressure +
          std::pow(warmth, -2.5) *
              (0.01275 * std::exp(-2239.1 / kelvin) / (oxygen + square / oxygen) +
               0.1068 * std::exp(-3352. / kelvin) / (nitrogen + square / nitrogen)));
}

class Air : public ExpressionMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Temperature", "20", "In °C. An expression.");
    schema.add("Relative humidity", "70", "In percent. An expression.");
    schema.add("Static pressure", "101325", "In Pa.");
    schema.add("Wind speed", "0",
               "In m/s, along the way of the sound, so positive downwind. It is added to the sound "
               "speed, which holds for rays near the horizontal. An expression.");
  }

  Air(const ParameterSection &parameters, const Context &)
      : temperature(read(parameters, "Temperature", MaterialProperty::Sign::any)),
        humidity(read(parameters, "Relative humidity", MaterialProperty::Sign::not_negative)),
        wind(read(parameters, "Wind speed", MaterialProperty::Sign::any)),
        pressure(parameters.positive_number("Static pressure")), origin(parameters.origin("Type"))
  {
    if (pressure < thinnest)
      parameters.fail("Static pressure", "the value is in Pa: write 1013 hPa as 101300.");
  }

  MediumValue at(const Point &x, const double f) const override
  {
    const double celsius = temperature(x, f);
    const double percent = humidity(x, f);
    const double kelvin = celsius + freezing_point;
    const double speed = reference_speed * std::sqrt(kelvin / reference_temperature) + wind(x, f);
    if (std::abs(celsius) > most_extreme || percent > 100. || !(speed > 0.))
      throw InputError(origin + ": at " + format_point(x) + " m the air has " +
                       format_number(celsius) + " °C, " + format_number(percent) +
                       "% of humidity and a wind of " + format_number(wind(x, f)) +
                       " m/s, which cannot be.");
    return fluid_value(f, speed, pressure / (gas_constant * kelvin),
                       absorption(f, kelvin, percent, pressure));
  }

  std::string warning(const Point &x, const double f) const override
  {
    if (const double percent = humidity(x, f); percent > 0. && percent <= 1.)
      return "The Relative humidity of the air is 1% or less. It is in percent: write 70 for 0.7.";
    if (std::abs(wind(x, f)) > strong_wind * reference_speed)
      return "The wind is faster than a tenth of the sound, which an effective sound speed no "
             "longer stands for.";
    return {};
  }

private:
  MaterialProperty temperature;
  MaterialProperty humidity;
  MaterialProperty wind;
  double pressure;
  std::string origin;
};

AMPHASE_REGISTER(Medium, Air, "air",
                 "By temperature, humidity and wind, with the absorption of ISO 9613-1.");
} // namespace
} // namespace amphase
