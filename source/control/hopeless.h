#pragma once

#include "estimate/estimate.h"

/// Low counts of the unknowns that resolving waves would take. They have two nodes to a wavelength,
/// which no degree can beat. Both are collective.
namespace amphase
{
/// Throws SolverError if the pressure form, which resolves all waves, is far beyond the limit.
void refuse_too_many_waves(const SolverInput &input, const Problem &problem, unsigned int degree);

/// For the forms with a carrier, which resolve only the waves that leave it.
double unknowns_for_echoes(const Discretization &discretization, const Estimate &estimate);
} // namespace amphase
