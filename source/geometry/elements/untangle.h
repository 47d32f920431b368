#pragma once

#include "geometry/elements/tiling.h"

namespace amphase
{
/// Repairs the tiles that curved facets fold or pinch: splits them, moves inner vertices and bends
/// inner edges. The facets stay as they are. Throws BadCell if a tile remains folded.
void untangle(ElementMesh &mesh, Tiling &tiling);
} // namespace amphase
