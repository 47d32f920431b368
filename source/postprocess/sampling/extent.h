#pragma once

#include "geometry/box.h"

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
/// Collective. The box round the physical domain, from points on its boundary.
Box extent_of(const Field &field);

/// Collective. That of the shortest wave in the fluid, from the middle of each cell.
double largest_wavenumber(const Field &field);
} // namespace amphase::postprocess
