#pragma once

#include "discretization/plan.h"
#include "mesh/space.h"
#include "problem/problem.h"

/// What a mesh must resolve before a richer solution can say anything about its error.
namespace amphase
{
/// True if the cell, grown by `factor`, would miss the zone in which a point source's known field
/// fades out and hands the wave over to the elements.
bool misses_source(const Problem &problem, const Plan &plan, const Cell &cell, double factor);

/// True if it would miss that, or the waves of the pressure form.
bool is_too_coarse(const Problem &problem, const Plan &plan, const Cell &cell, double factor = 1.);

/// About how many real unknowns the pressure form needs to resolve the waves.
double pressure_unknowns(const Problem &problem, const CoarseMesh &mesh, unsigned int degree);

/// The real unknowns that a space has. Collective.
unsigned long count_unknowns(const Problem &problem, const std::shared_ptr<const Space> &space);
} // namespace amphase
