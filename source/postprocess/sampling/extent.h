#pragma once

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
/// A box along the axes.
struct Extent
{
  Point lower;
  Point upper;
};

/// Collective. The box round the physical domain, from points on its boundary.
Extent extent_of(const Field &field);

/// Collective. That of the shortest wave in the fluid, from the middle of each cell.
double largest_wavenumber(const Field &field);
} // namespace amphase::postprocess
