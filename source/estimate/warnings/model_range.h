#pragma once

#include "mesh/space.h"
#include "problem/problem.h"

#include <string>
#include <vector>

namespace amphase
{
/// What the media and the boundary conditions say against their own values, and which media give
/// off power. Collective, and the same on every rank.
std::vector<std::string> model_range_warnings(const Problem &problem, const Space &space);
} // namespace amphase
