#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

namespace amphase
{
/// Throws InputError unless the model's names are the mesh's, every boundary has a condition that
/// suits what it bounds, and something drives the field. `mesh` has no layers. Does not
/// communicate.
void check_model(const Model &model, const CoarseMesh &mesh);

/// The fluid of a region; null for a solid.
std::shared_ptr<const Medium> medium_of(const Model &model, const std::string &region);
} // namespace amphase
