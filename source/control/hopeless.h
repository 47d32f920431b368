#pragma once

#include "estimate/estimate.h"

/// Refusals of cases whose waves would have to be resolved, far beyond the limit on the unknowns.
/// They count two nodes to a wavelength, which no degree can beat. Both throw SolverError.
namespace amphase
{
/// For the pressure form, which resolves all waves.
void refuse_too_many_waves(const Task &task, const Problem &problem, unsigned int degree);

/// For the forms with a carrier, which resolve only the waves that leave it: echoes.
class EchoWatch
{
public:
  /// Takes each mesh's estimate in turn. Collective.
  void refuse_if_hopeless(const Stage &stage, const Estimate &estimate);

private:
  /// The error from lost waves, and for how many meshes it has been about that.
  double plateau = 0.;
  unsigned int meshes = 0;
};
} // namespace amphase
