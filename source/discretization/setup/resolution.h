#pragma once

#include "discretization/assembly/problem.h"
#include "discretization/mesh/space.h"
#include "discretization/setup/plan.h"

/// What a mesh must resolve before a richer solution can say anything about its error.
namespace amphase
{
/// True if the cell, grown by `factor`, would miss the waves of the pressure form or a point
/// source's surroundings.
bool is_too_coarse(const Problem &problem, const Plan &plan, const Cell &cell, double factor = 1.);

/// About how many real unknowns the pressure form needs to resolve the waves.
double pressure_unknowns(const Problem &problem, const CoarseMesh &mesh, unsigned int degree);

/// The real unknowns that a space has. Collective.
unsigned long count_unknowns(const Problem &problem, const std::shared_ptr<const Space> &space);
} // namespace amphase
