#pragma once

#include "discretization/assembly/problem.h"
#include "discretization/assembly/state.h"

/// Errors of the model at its boundaries, which no refinement removes.
namespace amphase
{
/// The relative error from boundaries that lie off their true surfaces.
double geometry_error(const Problem &problem, const CoarseMesh &mesh);

/// Warnings about facets and local radiation conditions that may exceed the tolerance. Collective.
std::vector<std::string> boundary_warnings(const Problem &problem, const CoarseMesh &mesh,
                                           const State &state, double tolerance);
} // namespace amphase
