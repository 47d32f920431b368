#pragma once

#include "geometry/gmsh_program/kinks.h"

namespace amphase
{
/// Changes the triangles of a surface, before its volumes are meshed, so that none crosses a
/// crease. A surface with quadrilaterals is left as it is.
void cut_along_creases(int surface, const Kinks &creases);
} // namespace amphase
