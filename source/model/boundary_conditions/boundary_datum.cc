#include "model/boundary_conditions/boundary_datum.h"

#include "model/direction.h"

namespace amphase
{
void BoundaryDatum::declare_datum(ParameterSchema &schema, const std::string &description,
                                  const bool may_be_vector)
{
  Datum::declare_parameters(schema, description);
  schema.add("Table file", "",
             std::string("Instead of expressions: a CSV file of x, y, z, then real and imag or "
                         "amplitude and phase, and optionally frequency.") +
                 (may_be_vector ? " It may give the components of a vector instead." : ""));
  if (may_be_vector)
    schema.add("Direction", "", "The direction of the motion, if it is not along the normal.");
}

BoundaryDatum::BoundaryDatum(const ParameterSection &parameters, const BoundaryQuantity &quantity,
                             const Dimension dimension)
{
  if (!parameters.is_set("Table file"))
    expressions.emplace(parameters, Expression::Place::boundary);
  else if (Datum::is_given(parameters))
    parameters.fail("Table file", "give either a table or expressions.");
  else
    table.emplace(parameters, quantity, dimension);
  if (datum_uses_azimuth() && dimension != Dimension::axisymmetric)
    parameters.fail(datum_is_polar() ? "Amplitude" : "Real part",
                    "only an axisymmetric model has the azimuth theta. Write it with atan2.");

  if (quantity.may_be_vector && parameters.is_set("Direction"))
    direction = unit_direction(parameters, parameters.point("Direction", dimension));
  if (direction && table && table->is_vector())
    parameters.fail("Direction", "the table already gives a vector.");
}

void BoundaryDatum::check_fit(const Point &, const double model_size) const
{
  if (table)
    table->check_size(model_size);
}

Polar BoundaryDatum::scalar_datum(const BoundaryPoint &point) const
{
  if (!expressions)
  {
    const Complex value = dot(vector_datum(point), point.inward_normal);
    return {std::abs(value), std::arg(value)};
  }
  Polar value =
      expressions->at(point.position, point.frequency, point.inward_normal, point.azimuth);
  if (direction)
    value.amplitude *= dot(*direction, point.inward_normal);
  return value;
}

ComplexVector BoundaryDatum::vector_datum(const BoundaryPoint &point) const
{
  const Point along = direction.value_or(point.inward_normal);
  if (expressions)
    return expressions->value(point.position, point.frequency, point.inward_normal, point.azimuth) *
           along;
  const ComplexVector value = table->at(point.position, point.frequency);
  return table->is_vector() ? value : value[0] * along;
}
} // namespace amphase
