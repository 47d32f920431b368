#include "base/text.h"
#include "model/media/material_property.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
/// In °C, parts per thousand and metres: what the equation of the sound speed was fitted for.
constexpr double coldest = -2.;
constexpr double warmest = 30.;
constexpr double freshest = 25.;
constexpr double saltiest = 40.;
constexpr double deepest = 8000.;
/// A higher temperature was meant in kelvin or °F.
constexpr double hottest_sea = 45.;

/// Mackenzie, J. Acoust. Soc. Am. 70, 807 (1981).
double sound_speed(const double t, const double salinity, const double depth)
{
  const double s = salinity - 35.;
  return 1448.96 + t * (4.591 + t * (-5.304e-2 + t * 2.374e-4)) + s * (1.340 - 1.025e-2 * t) +
         depth * (1.630e-2 + depth * (1.675e-7 - 7.139e-13 * t * depth));
}

/// In dB/m, from boric acid, magnesium sulphate and the water itself. Ainslie and McColm,
/// J. Acoust. Soc. Am. 103, 1671 (1998).
double absorption(const double frequency, const double t, const double salinity, const double depth,
                  const double acidity)
{
  const double square = std::pow(frequency / 1e3, 2);
  const auto relaxation = [square](const double own)
  { return own * square / (square + own * own); };
  return 1e-3 * (0.106 * relaxation(0.78 * std::sqrt(salinity / 35.) * std::exp(t / 26.)) *
                     std::exp((acidity - 8.) / 0.56) +
                 0.52 * (1. + t / 43.) * salinity / 35. * relaxation(42. * std::exp(t / 17.)) *
                     std::exp(-depth / 6e3) +
                 4.9e-4 * square * std::exp(-t / 27. - depth / 17e3));
}

class SeaWater : public ExpressionMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Temperature", "", "In °C. An expression.");
    schema.add("Salinity", "35", "In parts per thousand. An expression.");
    schema.add("pH", "8", "For the absorption below a few kHz.");
    schema.add("Density", "1025", "In kg/m³. An expression.");
    schema.add("Surface height", "0", "The y from which the depth is counted, in metres.");
  }

  SeaWater(const ParameterSection &parameters, const Context &)
      : temperature(read(parameters, "Temperature", MaterialProperty::Sign::any)),
        salinity(read(parameters, "Salinity", MaterialProperty::Sign::not_negative)),
        density(read(parameters, "Density")), acidity(parameters.positive_number("pH")),
        surface(parameters.number("Surface height")), origin(parameters.origin("Temperature"))
  {
  }

  MediumValue at(const Point &x, const double f) const override
  {
    const double t = temperature(x, f);
    const double s = salinity(x, f);
    if (std::abs(t) > hottest_sea)
      throw InputError(origin + ": the value is in °C, but is " + format_number(t) + " at " +
                       format_point(x) + " m.");
    return fluid_value(f, sound_speed(t, s, surface - x[1]), density(x, f),
                       absorption(f, t, s, surface - x[1], acidity));
  }

  bool varies_along(const unsigned int coordinate) const override
  {
    return coordinate == 1 || ExpressionMedium::varies_along(coordinate);
  }

  std::string warning(const Point &x, const double f) const override
  {
    const double t = temperature(x, f);
    const double s = salinity(x, f);
    const double depth = surface - x[1];
    if (depth < -1e-6)
      return "Sea water lies above its Surface height. Depths are negative y.";
    if (t < coldest || t > warmest || s < freshest || s > saltiest || depth > deepest)
      return "The sound speed of sea water is taken beyond the range that it was fitted for: −2 to "
             "30 °C, a salinity of 25 to 40, and 8,000 m of depth.";
    return {};
  }

private:
  MaterialProperty temperature;
  MaterialProperty salinity;
  MaterialProperty density;
  double acidity;
  double surface;
  std::string origin;
};

AMPHASE_REGISTER(Medium, SeaWater, "sea water",
                 "By temperature, salinity and depth: Mackenzie's sound speed, and the absorption "
                 "of Ainslie and McColm. y points up.");
} // namespace
} // namespace amphase
