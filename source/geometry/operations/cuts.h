#pragma once

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// For each direction of a cell, the unit coordinates at which it is to be cut.
using Cuts = std::array<std::vector<double>, 3>;

/// Cuts each cell of a mesh without layers. To keep the mesh conforming, a cut goes on through the
/// neighbours until it ends on a boundary or closes. Does nothing if that would make more than
/// `most_cells`.
void cut_cells(CoarseMesh &mesh, std::vector<Cuts> cuts, double most_cells);
} // namespace amphase
