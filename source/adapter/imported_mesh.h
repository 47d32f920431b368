#pragma once

#include "adapter/active_cells.h"
#include "adapter/blending.h"

#include <amphase/geometry/geometry.h>

namespace amphase
{
/// A coarse cell of the user's triangulation.
struct ImportedCell
{
  std::array<unsigned int, 8> vertices{};
  PartMaps maps;
  bool is_curved = false;
};

/// Collective. Throws InputError if the cells are folded, or not the same on every rank.
std::shared_ptr<const Geometry> import_geometry(const Communicator &communicator,
                                                Dimension dimension,
                                                const std::vector<ImportedCell> &cells,
                                                const ActiveCells &active);
} // namespace amphase
