#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/geometry/surroundings.h>
#include <amphase/model/model.h>

namespace amphase
{
/// `mesh` has no layers yet. Throws InputError if an incident wave cannot live in what it finds.
Surroundings find_surroundings(const CoarseMesh &mesh, const Model &model, double frequency);

/// The name of a wall that is no mirror, but still scatters the incident wave where it leaves the
/// mesh. What it would scatter from further out is missing. Empty if there is none.
std::string find_cut_off_reflector(const CoarseMesh &mesh, const Model &model, double frequency);
} // namespace amphase
