#pragma once

#include <amphase/base/parameters.h>

namespace amphase
{
/// The key Direction, as a unit vector.
inline Point read_direction(const ParameterSection &parameters, const Dimension dimension)
{
  const Point direction = parameters.point("Direction", dimension);
  if (!std::isnormal(length(direction)))
    parameters.fail("Direction", "a direction needs a length that is neither zero nor huge.");
  return direction / length(direction);
}
} // namespace amphase
