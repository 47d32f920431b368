#pragma once

#include "geometry/reflectors/reflectors.h"

#include <amphase/geometry/geometry.h>

/// Geometries that cover all of a mesh of one region, its bodies included, and keep at most one of
/// its reflectors. They have its names, and the rest of their outline is its boundary `open`.
namespace amphase
{
/// A box, which stands on the wall if one is given. That must be a single boundary.
std::shared_ptr<const Geometry> covering_box(const CoarseMesh &mesh, int open,
                                             const Reflector *wall);

/// Rings of cells from a body's surface out to a ball.
std::shared_ptr<const Geometry> covering_shell(const CoarseMesh &mesh, int open,
                                               const Reflector &body);

/// The mesh itself, whatever is asked.
std::shared_ptr<const Geometry> fixed_geometry(CoarseMesh mesh);
} // namespace amphase
