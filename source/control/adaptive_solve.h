#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// Solves, estimates and refines until the tolerance is met or cannot be. Starts from `stage` if
/// there is one, and leaves the last stage there. Collective.
Solution solve_adaptively(const Task &task, double frequency, std::unique_ptr<Stage> &stage);
} // namespace amphase
