#pragma once

#include "geometry/shell/envelope.h"

namespace amphase
{
/// A convex polyhedron near a body's envelope, with triangles of about `longest_side` where it is
/// flat. They face inward, each is a face of its own, and they are cut off at the body's planes.
FacetedSurface outer_polyhedron(const CoarseSurface &body, const Envelope &envelope,
                                double longest_side);
} // namespace amphase
