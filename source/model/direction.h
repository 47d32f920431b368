#pragma once

#include <amphase/base/parameters.h>

#include <cmath>

namespace amphase
{
/// The value of the key Direction, as a unit vector.
inline Point unit_direction(const ParameterSection &parameters, const Point &direction)
{
  if (!std::isnormal(length(direction)))
    parameters.fail("Direction", "a direction needs a length that is neither zero nor huge.");
  return direction / length(direction);
}
} // namespace amphase
