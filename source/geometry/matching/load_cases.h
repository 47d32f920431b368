#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

namespace amphase
{
/// The names of all sources and driven boundaries.
std::vector<std::string> drives_of(const Model &model);

/// Throws InputError unless each load case names one of those.
void check_load_cases(const Model &model);

/// `expanded` with all drives set to zero but one. It has a condition for each of the mesh's
/// boundaries, and was made from `given`, in which the name may also be that of a group.
Model with_one_drive(Model expanded, const Model &given, const CoarseMesh &mesh,
                     const std::string &name);
} // namespace amphase
