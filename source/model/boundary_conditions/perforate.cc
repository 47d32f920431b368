#include "model/boundary_conditions/sheet.h"

#include <amphase/base/registry.h>

namespace amphase
{
namespace
{
/// Maa, J. Acoust. Soc. Am. 104, 2861 (1998).
class Perforate : public Sheet
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Hole diameter", "", "In metres.");
    schema.add("Thickness", "", "Of the sheet, in metres.");
    schema.add("Open area", "", "The holes' share of the sheet, below 1.");
    schema.add("Viscosity", "1.84e-5", "Of the fluid, in Pa·s.");
  }

  Perforate(const ParameterSection &parameters, const Context &)
      : diameter(parameters.positive_number("Hole diameter")),
        thickness(parameters.positive_number("Thickness")),
        open_area(parameters.positive_number("Open area")),
        viscosity(parameters.positive_number("Viscosity"))
  {
    if (open_area >= 1.)
      parameters.fail("Open area", "the value is a fraction below 1: write 0.2 for 20%.");
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    const double inertia = 2. * pi * point.frequency * point.medium.density.real();
    // The radius over the thickness of the viscous layer.
    const double shear = 0.5 * diameter * std::sqrt(inertia / viscosity);
    const double resistance =
        32. * viscosity * thickness / (diameter * diameter) *
        (std::sqrt(1. + shear * shear / 32.) + std::sqrt(2.) / 32. * shear * diameter / thickness);
    const double reactance =
        inertia * (thickness * (1. + 1. / std::sqrt(9. + 0.5 * shear * shear)) + 0.85 * diameter);
    return 2. * pi * imaginary_unit * point.frequency * point.medium.density * open_area /
           Complex(resistance, reactance);
  }

  bool is_uniform() const override { return true; }

private:
  double diameter;
  double thickness;
  double open_area;
  double viscosity;
};

AMPHASE_REGISTER(BoundaryCondition, Perforate, "perforate",
                 "A sheet inside the fluid, with round holes, by Maa's law. That leaves out flow, "
                 "high levels, and the holes' effect on each other.");
} // namespace
} // namespace amphase
