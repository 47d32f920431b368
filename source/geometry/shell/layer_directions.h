#pragma once

#include "geometry/shell/envelope.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Gives the vertices of a shell's outer boundary the directions in which its layer grows.
void direct_layers(const Envelope &envelope, CoarseMesh &mesh);
} // namespace amphase
