#pragma once

#include "geometry/elements/element_mesh.h"

#include <functional>

namespace amphase
{
/// Takes a point to the nearest one on a curve or surface.
using Projection = std::function<Point(const Point &)>;

/// Gives an edge, or a face whose edges are fitted, the bulge that lays it on a curve or surface.
/// The degree rises until the root mean square distance, which is returned, is negligible.
double fit_bulge(ElementMesh &mesh, const Element &part, const Projection &project);
} // namespace amphase
