#include "model/media/material_property.h"

#include "base/text.h"

#include <amphase/base/error.h>

namespace amphase
{
MaterialProperty::MaterialProperty(const ParameterSection &parameters, const std::string &key,
                                   const Sign sign)
    : formula(parameters.expression(key)), origin(parameters.origin(key)), sign(sign)
{
}

double MaterialProperty::operator()(const Point &position, const double frequency) const
{
  const double value = formula(position, frequency);
  if (has_sign(value, sign))
    return value;
  const char *const rule = sign == Sign::positive       ? "be positive"
                           : sign == Sign::not_negative ? "not be negative"
                                                        : "not be positive";
  throw InputError(origin + ": the value must " + rule + ", but is " + format_number(value) +
                   (formula.depends_on_position() ? " at " + format_point(position) + " m." : "."));
}

MaterialProperty ExpressionMedium::read(const ParameterSection &parameters, const std::string &key,
                                        const MaterialProperty::Sign sign)
{
  MaterialProperty property(parameters, key, sign);
  for (unsigned int d = 0; d < 3; ++d)
    varies[d] = varies[d] || property.expression().uses_coordinate(d);
  changes_shape = changes_shape || (property.expression().depends_on_position() &&
                                    property.expression().uses_frequency());
  jumps = jumps || property.expression().may_jump();
  return property;
}
} // namespace amphase
