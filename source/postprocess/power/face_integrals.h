#pragma once

#include "field/exterior/faces.h"

#include <functional>

namespace amphase::postprocess
{
/// Quantities that are integrated together. The last is wanted only roughly, and may have kinks.
using Densities = std::array<Complex, 3>;
using FaceIntegrand = std::function<Densities(const FieldFace &, const FieldFacePoint &)>;

/// The integrals over each boundary, from those of its faces that are given, summed over the ranks.
/// Adaptive, since boundary data may jump inside a face. Collective.
std::vector<Densities> integrate_by_boundary(const Field &field,
                                             const std::vector<FieldFace> &faces,
                                             const FaceIntegrand &integrand);
} // namespace amphase::postprocess
