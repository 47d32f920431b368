#include "model/datum.h"

#include "base/text.h"

namespace amphase
{
namespace
{
bool is_cartesian(const ParameterSection &parameters)
{
  return parameters.is_set("Real part") || parameters.is_set("Imaginary part");
}

bool find_if_polar(const ParameterSection &parameters)
{
  const bool cartesian = is_cartesian(parameters);
  for (const char *key : {"Amplitude", "Phase"})
    if (cartesian && parameters.is_set(key))
      parameters.fail(key, "give either Amplitude and Phase, or Real part and Imaginary part.");
  if (!cartesian && parameters.text("Amplitude").empty())
    parameters.fail("Amplitude", "this key, or Real part and Imaginary part, needs a value.");
  return !cartesian;
}

bool spells_zero(const ParameterSection &parameters, const std::string &key)
{
  return parse_number(parameters.text(key)) == 0.;
}
} // namespace

void Datum::declare_parameters(ParameterSchema &schema, const std::string &quantity)
{
  schema.add("Amplitude", "", "The peak amplitude of " + quantity + ". An expression.");
  schema.add("Phase", "0", "Its phase in radians, which may run over many turns. An expression.");
  schema.add("Real part", "0", "Its real part, instead of Amplitude and Phase. An expression.");
  schema.add("Imaginary part", "0", "Its imaginary part. An expression.");
}

bool Datum::is_given(const ParameterSection &parameters)
{
  return is_cartesian(parameters) || parameters.is_set("Amplitude") || parameters.is_set("Phase");
}

Datum::Datum(const ParameterSection &parameters, const Expression::Place place)
    : polar(find_if_polar(parameters)), zero(polar ? spells_zero(parameters, "Amplitude")
                                                   : spells_zero(parameters, "Real part") &&
                                                         spells_zero(parameters, "Imaginary part")),
      first(parameters.expression(polar ? "Amplitude" : "Real part", place)),
      second(parameters.expression(polar ? "Phase" : "Imaginary part", place))
{
}

Polar Datum::at(const Point &position, const double frequency, const Point &normal,
                const double azimuth) const
{
  const double a = first(position, frequency, normal, azimuth);
  const double b = second(position, frequency, normal, azimuth);
  return polar ? Polar{a, b} : Polar{std::hypot(a, b), std::atan2(b, a)};
}

Complex Datum::value(const Point &position, const double frequency, const Point &normal,
                     const double azimuth) const
{
  const double a = first(position, frequency, normal, azimuth);
  const double b = second(position, frequency, normal, azimuth);
  return polar ? Polar{a, b}.value() : Complex(a, b);
}

bool Datum::is_uniform() const
{
  return !first.uses_coordinates() && !second.uses_coordinates() && !first.may_jump() &&
         !second.may_jump();
}

bool Datum::depends_on_position() const
{
  return first.depends_on_position() || second.depends_on_position();
}
} // namespace amphase
