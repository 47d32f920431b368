#pragma once

#include "geometry/elements/tiling.h"

namespace amphase
{
/// Parts that lie on top of one another would each be solved as if the other were not there.
/// Throws InputError if a sample of each entity's tiles finds such a place.
void check_overlap(const ElementMesh &mesh, const Tiling &tiling);
} // namespace amphase
