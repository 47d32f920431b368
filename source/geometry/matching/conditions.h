#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

namespace amphase
{
/// The condition given for a boundary's own name, else for its group, else null.
std::shared_ptr<const BoundaryCondition> condition_of(const Model &model, const CoarseMesh &mesh,
                                                      unsigned int boundary);

bool is_driven(const BoundaryCondition &condition);

/// The solver skips the source of a condition that is not driven, so it must have none.
bool hides_source(const BoundaryCondition &condition, const BoundaryPoint &point);

/// `model` with exactly one condition for each of the mesh's boundaries, under its own name.
/// Each sheet becomes the medium of its region, with rigid edges. It must have passed
/// `check_model`.
Model with_groups_expanded(const Model &model, const CoarseMesh &mesh);

/// Every name that a Boundary section may have: the boundaries, their groups, then the names of the
/// axis and of interfaces.
std::vector<std::string> addressable_boundaries(const CoarseMesh &mesh);
} // namespace amphase
