#pragma once

#include "discretization/plan.h"
#include "problem/problem.h"

namespace amphase
{
/// Sets the thickness and decay of the problem's layers. `mesh` has none yet.
void plan_layers(const CoarseMesh &mesh, const Plan &plan, double tolerance, Problem &problem);

/// Adds the planned layers to the mesh.
void grow_layers(const Problem &problem, const Plan &plan, CoarseMesh &mesh);
} // namespace amphase
