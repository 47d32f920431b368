#pragma once

#include "estimate/surplus.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// The larger of two relative differences between a solution and the richer one on the same mesh:
/// of the far field, in the mean square over all directions, and of the outgoing power. The norm
/// over the mesh tells little of either where a near field fills it.
///
/// In a guide or a varying fluid there is no far field, and the power alone counts. Zero if most of
/// the sound is absorbed before it leaves the mesh. `usual_trace` is ∫|p|² over a typical
/// cross-section. Collective.
double far_difference(const Field &field, const Field &richer, double usual_trace);

/// Hands the share `far_share` of the fluid's surplus out anew, for the far field's sake: each
/// cell's error then counts against the field at its own distance from the sources, however weak
/// that is beside the near field. Keeps the sum. Collective.
void spread_outwards(const Field &field, double far_share, std::vector<Surplus> &surplus);
} // namespace amphase
