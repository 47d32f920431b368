#pragma once

#include "estimate/indicators.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// The larger of two relative differences between a solution and the richer one on the same mesh:
/// of the far field, in the mean square over all directions, and of the outgoing power. The norm
/// over the mesh bounds neither where a near field fills it.
///
/// Zero if there is no exterior field, or if the outer fluid absorbs most of the sound before it
/// leaves the mesh. Collective.
double far_difference(const Field &field, const Field &richer);

/// Hands the share `far_share` of the fluid's surplus out anew, for the far field's sake: each
/// cell's error then counts against the field at its own distance from the sources, however weak
/// that is beside the near field. Keeps the sum. Collective.
void spread_outwards(const Field &field, double far_share, std::vector<Surplus> &surplus);
} // namespace amphase
