#pragma once

#include "estimate/estimate.h"

namespace amphase
{
/// The plan's next `decay_factor`, if the layers' echo is a large part of the error and a stronger
/// decay would end it. No refinement would. Between a source and a layer a slow wave builds up, so
/// if the error `has_stalled`, an echo that matters for the tolerance is enough.
std::optional<double> stronger_decay_factor(const Stage &stage, const Estimate &estimate,
                                            bool has_stalled);
} // namespace amphase
