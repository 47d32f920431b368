#pragma once

#include "equations/wave.h"

/// Errors of the model at its boundaries, which no refinement removes.
namespace amphase
{
/// The relative error from boundaries that lie off their true surfaces. Collective.
double geometry_error(const Wave &wave, const CoarseMesh &mesh);

/// For each boundary with a local radiation condition, about what it reflects, as a share of the
/// pressure that arrives at all of them. Collective.
std::vector<double> reflected_shares(const Wave &wave);

/// Warnings about facets, local radiation conditions and resonances that may exceed the tolerance.
/// Collective.
std::vector<std::string> boundary_warnings(const Wave &wave, const CoarseMesh &mesh,
                                           double tolerance);
} // namespace amphase
