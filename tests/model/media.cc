#include "support/memory_section.h"
#include "support/messages.h"

#include <amphase/model/medium.h>

namespace amphase::test
{
namespace
{
std::shared_ptr<Medium> medium(const std::string &type, Texts keys)
{
  keys.insert({{"Sound speed", "343"}, {"Density", "1.2"}});
  return create<Medium>(type, keys, {Dimension::planar});
}

TEST(Fluid, LosesItsAttenuationOverAMetre)
{
  const Complex k = medium("fluid", {{"Attenuation", "f/100"}})->at({}, 600.).wavenumber;
  EXPECT_DOUBLE_EQ(k.real(), 2. * pi * 600. / 343.);
  EXPECT_NEAR(20. * std::log10(std::abs(std::exp(-imaginary_unit * k))), -6., 1e-12);
}

TEST(Fluid, RefusesValuesThatAreNotPhysical)
{
  for (const auto &[key, value] :
       std::vector<std::pair<std::string, std::string>>{{"Sound speed", "0"},
                                                        {"Sound speed", "343 - 400*x"},
                                                        {"Sound speed", "1/0"},
                                                        {"Density", "-1"},
                                                        {"Density", "sqrt(-1)"},
                                                        {"Density", "nan"},
                                                        {"Attenuation", "-0.1"}})
  {
    const Texts keys{{key, value}};
    EXPECT_TRUE(mentions(input_error_of([&] { medium("fluid", keys)->at({1., 0.}, 1.); }), key));
  }
}

TEST(Porous, AnEquivalentFluidMustLosePower)
{
  const MediumValue value =
      medium("equivalent fluid", {{"Imaginary sound speed", "100"}, {"Imaginary density", "-2"}})
          ->at({}, 50.);
  EXPECT_LT(std::abs(value.wavenumber * Complex(343., 100.) - 100. * pi), 1e-10);
  EXPECT_EQ(value.density, Complex(1.2, -2.));
  const auto gaining = medium("equivalent fluid", {{"Imaginary density", "2"}});
  EXPECT_TRUE(mentions(input_error_of([&] { gaining->at({}, 50.); }), "must not be positive"));
}

/// Miki also gave his laws in f/σ, with other constants.
TEST(Porous, MikiAgreesWithTheOtherFormOfHisLaws)
{
  const MediumValue value = medium("miki", {{"Flow resistivity", "10000"}})->at({}, 1000.);
  const Complex wavenumber = value.wavenumber * 343. / (2000. * pi);
  const Complex impedance = value.density / wavenumber / 1.2;
  EXPECT_LT(std::abs(impedance - 1. - Complex(0.070, -0.107) * std::pow(0.1, -0.632)), 2e-3);
  EXPECT_LT(std::abs(wavenumber - 1. - Complex(0.109, -0.160) * std::pow(0.1, -0.618)), 2e-3);
}

TEST(Porous, JohnsonChampouxAllardHasTheKnownLimits)
{
  const auto foam = medium("jca", {{"Flow resistivity", "10000"},
                                   {"Porosity", "0.9"},
                                   {"Tortuosity", "1.5"},
                                   {"Viscous length", "100e-6"},
                                   {"Thermal length", "200e-6"}});
  const auto modulus = [&](const double frequency)
  {
    const MediumValue value = foam->at({}, frequency);
    return value.density * std::pow(2. * pi * frequency / value.wavenumber, 2);
  };
  const double adiabatic = 1.2 * 343. * 343. / 0.9;
  // Slow flow obeys Darcy's law and is isothermal; fast flow is inviscid and adiabatic.
  EXPECT_NEAR(-2. * pi * 0.01 * foam->at({}, 0.01).density.imag(), 10000., 1e-2);
  EXPECT_LT(std::abs(modulus(0.01) * 1.4 / adiabatic - 1.), 1e-4);
  EXPECT_LT(std::abs(modulus(1e10) / adiabatic - 1.), 1e-4);
  const double boundary_layer = std::sqrt(2. * 1.84e-5 / (1.2 * 2. * pi * 1e8));
  const Complex fast = 1.2 * 1.5 / 0.9 * (1. + Complex(1., -1.) * boundary_layer / 100e-6);
  EXPECT_LT(std::abs(foam->at({}, 1e8).density - fast), 1e-5);
  EXPECT_LT(foam->at({}, 1000.).wavenumber.imag(), 0.);
}

TEST(Porous, MikiWarnsOutsideTheRangeOfHisFit)
{
  const auto wool = medium("miki", {{"Flow resistivity", "10000"}});
  EXPECT_TRUE(mentions(wool->warning({}, 99.), "below the range"));
  EXPECT_EQ(wool->warning({}, 100.), "");
  EXPECT_EQ(wool->warning({}, 10000.), "");
  EXPECT_TRUE(mentions(wool->warning({}, 10100.), "above the range"));
}
} // namespace
} // namespace amphase::test
