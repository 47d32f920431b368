#pragma once

#include "discretization/mesh_solve.h"
#include "estimate/estimate.h"

/// The choice of formulation and degree, where the settings leave it open.
namespace amphase
{
Plan first_plan(const Task &task, double frequency);

/// The plan that a solution and its error suggest. `cycles` counts the meshes solved so far.
Plan revised_plan(const Stage &stage, const MeshSolution &solution, const Estimate &estimate,
                  std::size_t cycles);
} // namespace amphase
