#pragma once

#include "mesh/mapping.h"
#include "problem/load.h"

#include <functional>

namespace amphase
{
/// A quadrature point on a face.
struct FacePoint
{
  Point unit;
  Jet<Point> mapped;
  Frame<double> frame;
  Point outward_normal;
  /// The weight with the surface element, which is complex in a layer.
  Complex area;
};

/// The points of `grid`, which lies on the face.
std::vector<FacePoint> face_points(const Problem &problem, const Cell &cell, unsigned int face,
                                   const Grid &grid);

/// What a condition is asked with.
BoundaryPoint boundary_point(const Problem &problem, const Cell &cell, const FacePoint &point);

/// The usual rule for a face's integrals.
inline Grid face_rule(const Space &space, const CellFace &at)
{
  return Grid::gauss(space.dim, space.degree_of(at.cell) + 2).on_face(at.face);
}

/// One or more kinds of boundary data, each at the points of a grid on a face.
using FaceData = std::function<std::vector<std::vector<Complex>>(const Grid &)>;

/// How often a face is halved towards a jump in its data. In space each time doubles the patches.
constexpr unsigned int deepest_patch(const unsigned int dim)
{
  return dim == 2 ? 16 : 5;
}

/// Copies of `rule` that cover a face, made smaller wherever the data jump, oscillate or hide a
/// feature. A richer solution would share the error of a fixed rule, so the error estimate could
/// not see it. Jumps up to the relative size `noise` are not followed.
std::vector<Grid> adaptive_face_grids(const Features &features, const Cell &cell, unsigned int face,
                                      const Grid &rule, const FaceData &data, double noise = 0.);

/// The values of the shape functions that do not vanish on the face, in the order of `face_nodes`.
void face_shapes(const Basis &basis, const Grid &grid, unsigned int face, unsigned int q,
                 std::vector<double> &shapes);
} // namespace amphase
