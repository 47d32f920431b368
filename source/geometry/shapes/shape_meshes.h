#pragma once

#include "geometry/shapes/shell_map.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Cells along each side of the whole cube, from which an axisymmetric mesh keeps the half x ≥ 0.
/// The first count must then be even.
using SideCounts = std::array<int, 3>;

/// The boundaries are `body` and `outer`.
CoarseMesh shell_mesh(const ShellMap &map, Dimension dimension, const SideCounts &counts,
                      int outward_count);

/// Each side is a boundary of its own, in the group `outer`.
CoarseMesh box_mesh(const Shape &box, Dimension dimension, const SideCounts &counts);

/// The boundary is `outer`.
CoarseMesh ball_mesh(const Shape &ball, Dimension dimension, const SideCounts &counts);
} // namespace amphase
