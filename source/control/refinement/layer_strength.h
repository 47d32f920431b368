#pragma once

#include "estimate/estimate.h"

namespace amphase
{
/// The plan's next `decay_factor`, if the layers' echo is a large part of the error and a stronger
/// decay would end it. No refinement would.
std::optional<double> stronger_decay_factor(const Stage &stage, const Estimate &estimate);
} // namespace amphase
