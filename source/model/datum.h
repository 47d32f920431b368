#pragma once

#include <amphase/base/parameters.h>

#include <optional>
#include <string>

namespace amphase
{
/// A complex quantity given by expressions, in polar or Cartesian form.
class Datum
{
public:
  /// `quantity` names it, with its unit, in the keys' documentation.
  static void declare_parameters(ParameterSchema &schema, const std::string &quantity);
  static bool is_given(const ParameterSection &parameters);

  Datum(const ParameterSection &parameters, Expression::Place place);

  Polar at(const Point &position, double frequency, const Point &normal = {},
           double azimuth = 0.) const;
  Complex value(const Point &position, double frequency, const Point &normal = {},
                double azimuth = 0.) const;

  bool is_polar() const { return polar; }
  /// True if the user wrote the number zero.
  bool is_zero() const { return zero; }
  bool depends_on_position() const;
  bool uses_azimuth() const { return first.uses_azimuth() || second.uses_azimuth(); }
  /// True if it depends on nothing but the frequency and, without jumps, the normal.
  bool is_uniform() const;
  bool has_long_flanks() const { return first.has_long_flanks() && second.has_long_flanks(); }

private:
  bool polar;
  bool zero;
  Expression first;
  Expression second;
};
} // namespace amphase
