#pragma once

#include "discretization/setup/task.h"

namespace amphase
{
/// Solves again in another formulation, on a mesh of its own, and reports the difference.
void cross_check(const Task &task, Solution &solution);
} // namespace amphase
