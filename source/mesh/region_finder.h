#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <optional>

namespace amphase
{
/// For each point, in the mesh's coordinates, the region of a coarse mesh that holds it.
std::vector<std::optional<unsigned int>> regions_at(const CoarseMesh &mesh,
                                                    const std::vector<Point> &points);
} // namespace amphase
