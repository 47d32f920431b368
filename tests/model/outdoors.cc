#include "support/memory_section.h"
#include "support/messages.h"

#include <amphase/model/medium.h>

namespace amphase::test
{
namespace
{
MediumValue value_of(const std::string &type, const Texts &keys, const double frequency,
                     const Point &position = {})
{
  return create<Medium>(type, keys, {Dimension::planar})->at(position, frequency);
}

double decibels_per_kilometre(const MediumValue &medium)
{
  return -2e4 / std::log(10.) * medium.wavenumber.imag();
}

TEST(SeaWater, HasMackenziesCheckValue)
{
  const MediumValue water = value_of("sea water", {{"Temperature", "25"}}, 100., {0., -1000.});
  EXPECT_NEAR(200. * pi / water.wavenumber.real(), 1550.744, 1e-3);
}

// Francois and Garrison give about 1 dB/km at 10 kHz and 10 °C.
TEST(SeaWater, AbsorbsAsMeasured)
{
  EXPECT_NEAR(decibels_per_kilometre(value_of("sea water", {{"Temperature", "10"}}, 1e4)), 1., 0.1);
}

// From the table in ISO 9613-2, at the exact middles of the octaves.
TEST(Air, AbsorbsAsTheStandardSays)
{
  EXPECT_NEAR(decibels_per_kilometre(value_of("air", {}, 1000.)), 5.0, 0.05);
  EXPECT_NEAR(decibels_per_kilometre(value_of("air", {{"Temperature", "10"}}, 3981.)), 32.8, 0.2);
}

TEST(Air, WindAddsToTheSoundSpeed)
{
  const MediumValue air = value_of("air", {{"Wind speed", "0.5*y"}}, 100., {0., 10.});
  EXPECT_NEAR(200. * pi / air.wavenumber.real(), 348.2, 0.1);
}

TEST(Fluid, LosesItsAttenuationOverAWavelength)
{
  const Complex k =
      value_of(
          "fluid",
          {{"Sound speed", "1700"}, {"Density", "1500"}, {"Attenuation per wavelength", "0.5"}},
          25.)
          .wavenumber;
  EXPECT_NEAR(20. * std::log10(std::abs(std::exp(-imaginary_unit * k * 68.))), -0.5, 1e-9);
}
} // namespace
} // namespace amphase::test
