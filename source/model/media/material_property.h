#pragma once

#include <amphase/base/parameters.h>
#include <amphase/model/medium.h>

#include <string>

namespace amphase
{
/// An expression that refuses values of the wrong sign.
class MaterialProperty
{
public:
  enum class Sign
  {
    positive,
    not_negative,
    not_positive,
    any
  };

  static bool has_sign(const double value, const Sign sign)
  {
    return sign == Sign::positive       ? value > 0.
           : sign == Sign::not_negative ? value >= 0.
           : sign == Sign::any          ? true
                                        : value <= 0.;
  }

  MaterialProperty(const ParameterSection &parameters, const std::string &key,
                   Sign sign = Sign::positive);

  double operator()(const Point &position, double frequency) const;
  const Expression &expression() const { return formula; }

private:
  Expression formula;
  std::string origin;
  Sign sign;
};

/// A medium whose values come from expressions.
class ExpressionMedium : public Medium
{
public:
  bool is_uniform() const override
  {
    return !varies_along(0) && !varies_along(1) && !varies_along(2);
  }
  bool varies_along(const unsigned int coordinate) const override { return varies.at(coordinate); }
  bool changes_shape_with_frequency() const override { return changes_shape; }
  bool may_jump() const override { return jumps; }

protected:
  /// Reads a property, and notes how it varies.
  MaterialProperty read(const ParameterSection &parameters, const std::string &key,
                        MaterialProperty::Sign sign = MaterialProperty::Sign::positive);

private:
  std::array<bool, 3> varies{};
  bool changes_shape = false;
  bool jumps = false;
};

/// With `attenuation` in dB/m.
inline MediumValue fluid_value(const double frequency, const double sound_speed,
                               const double density, const double attenuation)
{
  return {{2. * pi * frequency / sound_speed, -attenuation * std::log(10.) / 20.}, density};
}
} // namespace amphase
