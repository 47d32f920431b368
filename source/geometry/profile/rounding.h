#pragma once

#include <vector>

namespace amphase
{
/// How a table's numbers were rounded: to some decimals, or to some significant digits.
class Rounding
{
public:
  /// Judges from the longest of `values`, which are as the file has them.
  explicit Rounding(const std::vector<double> &values);

  /// True if they are too long to have lost anything.
  bool is_exact() const;
  /// What the last digit of one of the values is worth.
  double last_digit(double value) const;

private:
  int decimals = 0;
  int significant_digits = 1;
};
} // namespace amphase
