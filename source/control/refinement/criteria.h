#pragma once

#include <amphase/discretization/refinement_criterion.h>

namespace amphase
{
/// The surplus, with some weight on the jumps.
std::shared_ptr<const RefinementCriterion> default_criterion();

/// Scales indicators to a given sum over all ranks, unless they are all zero.
void scale_to_sum(const Communicator &communicator, double sum, std::vector<double> &indicators);
} // namespace amphase
