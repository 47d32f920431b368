#pragma once

#include <amphase/base/parameters.h>

#include <functional>

namespace amphase
{
/// The top, the bottom and all borders between strata, as heights along the range.
struct Interfaces
{
  /// From the top down.
  std::function<std::vector<double>(double x)> heights_at;
  /// Ascending, from one end of the range to the other. All heights are smooth between them.
  std::vector<double> breaks;
  /// From the lowest point to the highest.
  double total_height = 0.;
};

/// From the keys `Range`, and `Heights` or `Height file`. Throws InputError where they cross or
/// jump. Collective.
Interfaces read_interfaces(const ParameterSection &parameters, std::size_t strata,
                           Dimension dimension);
} // namespace amphase
