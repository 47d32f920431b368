#pragma once

#include "estimate/estimate.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// A solution as postprocessors see it. It outlives the stage. Collective.
std::shared_ptr<const Field> make_field(const Stage &stage, State state, const Estimate &estimate);

/// The same for a solution of `problem`, which has other layers than the stage's.
std::shared_ptr<const Field> make_field(const Stage &stage, std::shared_ptr<const Problem> problem,
                                        State state, const Estimate &estimate);
} // namespace amphase
