#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// A stage's plan, refinement and carrier as text, on rank 0. Collective.
std::string store_stage(const Stage &stage);

/// The stage that `store_stage` described, on any number of ranks. Collective.
std::unique_ptr<Stage> restore_stage(const Task &task, const std::string &text);
} // namespace amphase
