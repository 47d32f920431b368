#pragma once

#include "geometry/shell/shell_plan.h"

#include <amphase/geometry/geometry.h>

namespace amphase
{
/// The sizes that serve a request round a body.
ShellPlan plan_shell(const FacetedSurface &body, const MeshRequest &request);

/// The fluid between a mended and clipped body and a convex boundary close round it. Throws
/// InputError.
CoarseMesh mesh_shell(const FacetedSurface &body, const ShellPlan &plan);
} // namespace amphase
