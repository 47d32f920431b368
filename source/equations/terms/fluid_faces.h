#pragma once

#include "equations/integration/face_quadrature.h"
#include "equations/system.h"
#include "equations/wave.h"

namespace amphase
{
/// Sets the direction of the rays and its divergence from a carrier.
void set_rays(const FacePoint &point, const Jet<double> &carrier, BoundaryPoint &boundary);

/// The α of ∂p/∂n + αp = g on a face with a Robin condition, or at the end of a layer.
Complex robin_coefficient(const Problem &problem, const Cell &cell, unsigned int face,
                          const FacePoint &point, const Jet<double> &carrier);

/// Adds the integrals over the boundaries of this rank's fluid cells, and those that couple them
/// to solids.
void add_fluid_faces(const Problem &problem, const State &state, System &system);
} // namespace amphase
