#pragma once

#include "equations/wave.h"

namespace amphase
{
/// What the slope exp(−iφ) ∂p/∂n of a solution lacks, on the faces that carry layers, of the slope
/// g with which the discrete equations balance there:
///
///     ∫ g v / ρ = −(the layers' residual for v), for every shape function v.
///
/// A gradient's error is a false monopole, which drowns the far field of any body that is small
/// against the waves. With g, the elements conserve volume, and it is gone.
///
/// Nodal values; none without layers. Collective.
std::vector<Complex> find_slope_defect(const Wave &wave);
} // namespace amphase
