#pragma once

#include "mesh/space.h"

namespace amphase
{
/// The continuous space that has the given degree in each cell. Collective.
///
/// It follows the minimum rule (Demkowicz, Computing with hp-Adaptive Finite Elements, 2006): an
/// edge or face carries the lowest degree of all cells that have it or hang from it. Its nodes are
/// those of its *host*, the cell of lowest degree that has it. As many of them as its degree needs
/// are masters. All other nodes there hang from them.
///
/// deal.II's FE_Q(2) says which cells share what, and what hangs. Its own hp constraints go face by
/// face, which is not enough in 3D for cells that share only an edge.
Space number_nodes(const Space &quadratic, std::shared_ptr<const Cells> cells,
                   std::vector<unsigned int> degrees);
} // namespace amphase
