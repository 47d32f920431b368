#pragma once

#include "discretization/solver_input.h"
#include "equations/wave.h"
#include "problem/problem.h"

namespace amphase
{
/// All the ways in which the model may be further from what the user meant than the tolerance, and
/// that the error estimate leaves out. Collective.
std::vector<std::string> find_warnings(const Task &task, const Problem &problem,
                                       const CoarseMesh &mesh, const State &state);
} // namespace amphase
