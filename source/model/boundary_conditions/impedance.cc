#include "base/text.h"
#include "model/boundary_conditions/sheet.h"
#include "model/datum.h"
#include "model/tables/wall_table.h"

#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase
{
namespace
{
/// Of the magnitude. Lets a phase of ±π/2 be typed to a few digits; more would let walls amplify.
constexpr double passivity_slack = 1e-4;

/// ∂p/∂n + αp = 0 with α = ik/ζ = iωρ/Z, where Z is the pressure over the velocity into the wall.
template <typename Base>
class Impedance : public Base
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    Datum::declare_parameters(schema, "the impedance");
    schema.add("Table file", "",
               "Instead of expressions: a CSV file of frequency, then real and imag or amplitude "
               "and phase. Interpolated linearly.");
    schema.add("Normalised", "true",
               "True if the values are ζ = Z/(ρc); false if they are Z in Pa·s/m. If unset, a unit "
               "in the table's header makes it false.");
    schema.add("Quantity", "",
               "`admittance` if the values are 1/ζ or 1/Z. By default `impedance`, unless the "
               "table's header names an admittance.");
  }

  Impedance(const ParameterSection &parameters, const BoundaryCondition::Context &)
      : origin(parameters.origin("Type")), quantity(parameters)
  {
    if (!parameters.is_set("Table file"))
      expressions.emplace(parameters, Expression::Place::boundary);
    else if (Datum::is_given(parameters))
      parameters.fail("Table file", "give either a table or expressions.");
    else
      quantity = table.emplace(parameters).quantity();
    if (expressions && expressions->uses_azimuth())
      parameters.fail(expressions->is_polar() ? "Amplitude" : "Real part",
                      "an impedance cannot depend on theta: the body would not be one of "
                      "revolution. Use Dimension = 3.");
  }

  Complex coefficient(const BoundaryPoint &point) const override
  {
    const Complex value =
        table ? table->at(point.frequency)
              : expressions->value(point.position, point.frequency, point.inward_normal);
    if (std::norm(value) == 0. && !quantity.is_admittance)
      throw InputError(origin + ": the impedance is zero. " +
                       (std::is_same_v<Base, Sheet> ? "Remove the subsection."
                                                    : "Use the Type pressure, with Amplitude 0."));
    if (value.real() < -passivity_slack * std::abs(value))
      throw InputError(origin + ": the " + quantity.name() + " has a negative real part at " +
                       format_number(point.frequency) + " Hz, so the wall would give off power.");
    return (quantity.is_admittance ? imaginary_unit * value : imaginary_unit / value) *
           (quantity.is_normalised ? point.medium.wavenumber
                                   : 2. * pi * point.frequency * point.medium.density);
  }

  bool is_uniform() const override { return table || expressions->is_uniform(); }

private:
  std::string origin;
  WallQuantity quantity;
  std::optional<Datum> expressions;
  std::optional<WallTable> table;
};

using WallImpedance = Impedance<RobinCondition>;
AMPHASE_REGISTER(BoundaryCondition, WallImpedance, "impedance",
                 "A locally reacting wall: ζ ∂p/∂n + ikp = 0.");

using TransferImpedance = Impedance<Sheet>;
AMPHASE_REGISTER(BoundaryCondition, TransferImpedance, "transfer impedance",
                 "A sheet inside the fluid. The normal velocity v is the same on both sides, and "
                 "the pressure falls by ζρc·v along it.");
} // namespace
} // namespace amphase
