#pragma once

#include "discretization/plan.h"
#include "mesh/mesh.h"
#include "problem/problem.h"

namespace amphase
{
/// Weighs cells by their cost, and follows the rays from where the sound starts if there is a
/// carrier. `mesh` is the problem's, without layers.
Sharing sharing_for(const Problem &problem, const CoarseMesh &mesh, const Plan &plan);
} // namespace amphase
