#pragma once

#include "equations/integration/face_quadrature.h"
#include "equations/system.h"
#include "equations/wave.h"

namespace amphase
{
/// The amplitude that a pressure condition asks for at a point where the phase is `phase`.
Complex prescribed_amplitude(const Problem &problem, const Cell &cell, unsigned int face,
                             const FacePoint &point, double phase);

/// The nodes of a face, in the order of `face_nodes`, as a grid. They are moved a hair inside it,
/// so that data that jump at its edge are read from its own side.
Grid face_node_grid(const Space &space, unsigned int face);

/// Writes prescribed pressures and displacements into the state, and fixes them in the system.
void impose_fixed_values(const Problem &problem, State &state, System &system);
} // namespace amphase
