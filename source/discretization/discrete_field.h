#pragma once

#include "discretization/estimate/estimate.h"

#include <amphase/discretization/field.h>

namespace amphase
{
/// A solution as postprocessors see it. It outlives the stage. Collective.
std::shared_ptr<const Field> make_field(const Stage &stage, State state, const Estimate &estimate);
} // namespace amphase
