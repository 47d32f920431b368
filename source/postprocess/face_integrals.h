#pragma once

#include "postprocess/faces.h"

#include <functional>

namespace amphase::postprocess
{
/// Quantities that are integrated together.
using Densities = std::array<Complex, 2>;
using FaceIntegrand = std::function<Densities(const Face &, const FacePoint &)>;

/// The integrals over each boundary, from those of its faces that are given, summed over the ranks.
/// Adaptive, since boundary data may jump inside a face. Collective.
std::vector<Densities> integrate_by_boundary(const Field &field, const std::vector<Face> &faces,
                                             const FaceIntegrand &integrand);
} // namespace amphase::postprocess
