#pragma once

#include <amphase/base/parameters.h>

#include <optional>

namespace amphase
{
struct ProfilePoints
{
  /// Distinct and in metres, from a horn's throat or a piston's centre to the rim. A piston's
  /// first radius is exactly zero.
  std::vector<Point> points;
  /// For each point, what the last digit of each coordinate is worth. Empty if they are exact.
  std::vector<Point> last_digits;
  /// True for a horn whose lip turns back along the axis.
  bool rolls_back = false;
};

/// Reads the file that `key` names. `metres_per_unit` is empty if the user has set no unit. Throws
/// InputError.
ProfilePoints read_profile_points(const ParameterSection &parameters, const std::string &key,
                                  std::optional<double> metres_per_unit);
} // namespace amphase
