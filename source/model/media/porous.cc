#include "model/media/material_property.h"
#include "model/media/miki.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
/// The range of frequency / flow resistivity, in SI units, in which Delany and Bazley measured.
constexpr double least_miki_ratio = 0.01;
constexpr double greatest_miki_ratio = 1.;
/// In metres. A longer characteristic length was meant in another unit.
constexpr double longest_pore = 0.1;

class EquivalentFluid : public ExpressionMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Sound speed", "", "The real part, in m/s. An expression.");
    schema.add("Imaginary sound speed", "0", "Positive for losses. An expression.");
    schema.add("Density", "", "The real part, in kg/m³. An expression.");
    schema.add("Imaginary density", "0", "Negative for losses. An expression.");
  }

  EquivalentFluid(const ParameterSection &parameters, const Context &)
      : real_speed(read(parameters, "Sound speed")),
        imaginary_speed(
            read(parameters, "Imaginary sound speed", MaterialProperty::Sign::not_negative)),
        real_density(read(parameters, "Density")),
        imaginary_density(
            read(parameters, "Imaginary density", MaterialProperty::Sign::not_positive))
  {
  }

  MediumValue at(const Point &x, const double f) const override
  {
    return {2. * pi * f / Complex(real_speed(x, f), imaginary_speed(x, f)),
            {real_density(x, f), imaginary_density(x, f)}};
  }

private:
  MaterialProperty real_speed;
  MaterialProperty imaginary_speed;
  MaterialProperty real_density;
  MaterialProperty imaginary_density;
};

AMPHASE_REGISTER(Medium, EquivalentFluid, "equivalent fluid",
                 "An absorber given by its complex sound speed and density.");

/// A rigid frame with a fluid in its pores.
class PorousMedium : public ExpressionMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Sound speed", "", "Of the air in the pores, in m/s. An expression.");
    schema.add("Density", "", "Of the air in the pores, in kg/m³. An expression.");
    schema.add("Flow resistivity", "", "In Pa·s/m². An expression.");
  }

  PorousMedium(const ParameterSection &parameters, const Context &)
      : sound_speed(read(parameters, "Sound speed")), density(read(parameters, "Density")),
        resistivity(read(parameters, "Flow resistivity"))
  {
  }

protected:
  MaterialProperty sound_speed;
  MaterialProperty density;
  MaterialProperty resistivity;
};

class Miki : public PorousMedium
{
public:
  using PorousMedium::PorousMedium;

  MediumValue at(const Point &x, const double f) const override
  {
    const Complex impedance = miki_impedance(f, resistivity(x, f));
    const Complex wavenumber = miki_wavenumber(f, resistivity(x, f));
    return {2. * pi * f / sound_speed(x, f) * wavenumber, density(x, f) * impedance * wavenumber};
  }

  std::string warning(const Point &x, const double f) const override
  {
    const double ratio = f / resistivity(x, f);
    if (ratio >= least_miki_ratio && ratio <= greatest_miki_ratio)
      return {};
    return std::string("Miki's law is used ") + (ratio > greatest_miki_ratio ? "above" : "below") +
           " the range that it was fitted for, frequency / flow resistivity from 0.01 to 1. The "
           "Type jca has no such limit.";
  }
};

AMPHASE_REGISTER(Medium, Miki, "miki",
                 "A fibrous absorber in air, by Miki's form of the Delany-Bazley laws. They were "
                 "fitted for frequency / flow resistivity from 0.01 to 1.");

/// The density of Johnson, Koplik and Dashen (1987), and the bulk modulus of Champoux and Allard
/// (1991). For porosity φ, tortuosity α, viscosity η and viscous and thermal lengths Λ and Λ':
///
///     ρ = (αρ₀/φ) [1 + σφ/(iωρ₀α) √(1 + 4iωρ₀ηα²/(σφΛ)²)]
///     K = (ρ₀c₀²/φ) / [γ − (γ − 1)/(1 + √(1 + H/2)/H)],  H = iωρ₀ Pr Λ'²/8η
///     k = ω √(ρ/K)
class JohnsonChampouxAllard : public PorousMedium
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    PorousMedium::declare_parameters(schema);
    schema.add("Porosity", "", "The open share of the volume, up to 1.");
    schema.add("Tortuosity", "1", "The high-frequency limit, 1 or more.");
    schema.add("Viscous length", "", "The viscous characteristic length, in metres.");
    schema.add("Thermal length", "", "The thermal characteristic length, in metres.");
    schema.add("Viscosity", "1.84e-5", "Of the gas in the pores, in Pa·s.");
    schema.add("Prandtl number", "0.71", "Of the gas in the pores.");
    schema.add("Heat capacity ratio", "1.4", "Of the gas in the pores.");
  }

  JohnsonChampouxAllard(const ParameterSection &parameters, const Context &context)
      : PorousMedium(parameters, context), porosity(parameters.positive_number("Porosity")),
        tortuosity(parameters.number("Tortuosity")),
        viscous_length(parameters.positive_number("Viscous length")),
        thermal_length(parameters.positive_number("Thermal length")),
        viscosity(parameters.positive_number("Viscosity")),
        prandtl(parameters.positive_number("Prandtl number")),
        gamma(parameters.number("Heat capacity ratio"))
  {
    if (porosity > 1.)
      parameters.fail("Porosity", "the value must be at most 1.");
    for (const char *key : {"Tortuosity", "Heat capacity ratio"})
      if (parameters.number(key) < 1.)
        parameters.fail(key, "the value must be at least 1.");
    for (const char *key : {"Viscous length", "Thermal length"})
      if (parameters.number(key) > longest_pore)
        parameters.fail(key, "the value is in metres: write 100 µm as 100e-6.");
  }

  MediumValue at(const Point &x, const double f) const override
  {
    const double omega = 2. * pi * f;
    const double rho = density(x, f);
    const double speed = sound_speed(x, f);
    const double drag = resistivity(x, f) * porosity / tortuosity;

    const Complex inertia(0., omega * rho);
    const Complex viscous =
        1. + drag / inertia *
                 std::sqrt(1. + 4. * inertia * viscosity / std::pow(drag * viscous_length, 2));
    const Complex heating = inertia * prandtl * thermal_length * thermal_length / (8. * viscosity);
    const Complex thermal = 1. + std::sqrt(1. + 0.5 * heating) / heating;

    const Complex effective_density = rho * tortuosity / porosity * viscous;
    const Complex modulus = rho * speed * speed / porosity / (gamma - (gamma - 1.) / thermal);
    return {omega * std::sqrt(effective_density / modulus), effective_density};
  }

private:
  double porosity;
  double tortuosity;
  double viscous_length;
  double thermal_length;
  double viscosity;
  double prandtl;
  double gamma;
};

AMPHASE_REGISTER(Medium, JohnsonChampouxAllard, "jca",
                 "A porous absorber with a rigid frame, by the Johnson-Champoux-Allard model.");
} // namespace
} // namespace amphase
