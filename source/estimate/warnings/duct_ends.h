#pragma once

#include "equations/wave.h"
#include "problem/problem.h"

namespace amphase
{
/// Warnings about ports that are wide enough for other waves than plane ones, and meet more of them
/// than the tolerance. Collective.
std::vector<std::string> duct_end_warnings(const Problem &problem, const CoarseMesh &mesh,
                                           const State &state, double tolerance);
} // namespace amphase
