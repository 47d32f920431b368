#pragma once

#include <amphase/geometry/coarse_mesh.h>
#include <amphase/model/model.h>

namespace amphase
{
/// Throws InputError unless a plane wave is a mode of the duct behind each multimode port. Every
/// boundary must have a condition.
void check_multimode_ports(const Model &model, const CoarseMesh &mesh);
} // namespace amphase
