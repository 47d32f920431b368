#include "geometry/profile/rounding.h"

#include <algorithm>
#include <cmath>

namespace amphase
{
namespace
{
/// From this many significant digits on, rounding no longer shows in the closest fit.
constexpr int exact_digits = 9;
/// Of the largest value. A smaller one is a zero with round-off, whose digits mean nothing.
constexpr double relative_zero = 1e-12;
/// Relative. Above what a change of unit leaves, and far below the last digit looked for.
constexpr double digit_round_off = 1e-13;

int exponent_of(const double value)
{
  // A change of unit may have left a power of ten a little short.
  return int(std::floor(std::log10(std::abs(value)) + 1e-12));
}
} // namespace

Rounding::Rounding(const std::vector<double> &values)
{
  double largest = 0.;
  for (const double value : values)
    largest = std::max(largest, std::abs(value));
  for (const double value : values)
  {
    if (std::abs(value) <= relative_zero * largest)
      continue;
    int digits = 1;
    for (double shifted = value / std::pow(10., exponent_of(value));
         digits < exact_digits &&
         std::abs(shifted - std::round(shifted)) > digit_round_off * std::abs(shifted);
         shifted *= 10.)
      ++digits;
    significant_digits = std::max(significant_digits, digits);
    decimals = std::max(decimals, digits - 1 - exponent_of(value));
  }
}

bool Rounding::is_exact() const
{
  return significant_digits >= exact_digits;
}

double Rounding::last_digit(const double value) const
{
  return std::pow(10., value == 0.
                           ? -decimals
                           : std::max(-decimals, exponent_of(value) + 1 - significant_digits));
}
} // namespace amphase
