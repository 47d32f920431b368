#pragma once

#include <amphase/base/types.h>

#include <limits>

namespace amphase
{
/// Stands where there is no value.
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

inline bool is_finite(const Complex value)
{
  return std::isfinite(value.real()) && std::isfinite(value.imag());
}
} // namespace amphase
