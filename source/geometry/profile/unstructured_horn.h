#pragma once

#include "geometry/profile/horn_script.h"

#include <amphase/base/communicator.h>
#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// Collective: has Gmsh mesh a horn that rows of caps cannot fill, since it stands free or its lip
/// rolls back. Without a baffle the horn is a thin shell, whose outside is the boundary `back`.
/// Throws InputError on all ranks. The caller names the file.
CoarseMesh unstructured_horn(const Communicator &communicator, const ProfileCurve &curve,
                             const HornSetting &setting);
} // namespace amphase
