#pragma once

#include <string>
#include <vector>

namespace amphase::postprocess
{
struct Axis
{
  std::string label;
  bool is_logarithmic = false;
  double lower = 0.;
  double upper = 1.;

  bool can_show(double value) const;
  /// Sets the range to hold the values, with a margin.
  void fit(const std::vector<double> &values);
  /// 0 at `lower` and 1 at `upper`.
  double fraction(double value) const;
  /// Round values in the range.
  std::vector<double> ticks() const;
};
} // namespace amphase::postprocess
