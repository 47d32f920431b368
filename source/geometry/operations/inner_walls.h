#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

namespace amphase
{
/// Parts the mesh at each of its `inner_faces` for which the model has a condition. Both sides of a
/// wall become one boundary. Those of a `Sheet` are joined by a region of flat cells, whose edges
/// are that boundary. Throws InputError.
void part_at_inner_walls(const Model &model, CoarseMesh &mesh);

/// True if that has parted the mesh.
bool has_inner_walls(const CoarseMesh &mesh);
} // namespace amphase
