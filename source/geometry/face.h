#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <functional>
#include <map>
#include <utility>

namespace amphase
{
/// Coordinates (u, v) on one face of the unit cell, such that outward, u and v are right-handed.
/// In two dimensions v has no effect.
struct FaceFrame
{
  FaceFrame(unsigned int face, Dimension dimension);

  Point unit_point(const double u, const double v) const
  {
    return origin + u * along_u + v * along_v;
  }
  /// The cell's vertex at (u, v) = (corner & 1, corner >> 1).
  unsigned int cell_vertex(unsigned int corner) const;

  Point origin;
  Point along_u;
  Point along_v;
};

/// Where two faces meet: the ends of an edge in ascending order, or in two dimensions one vertex
/// twice.
using Ridge = std::pair<unsigned int, unsigned int>;

/// One face of a coarse cell. Its side s lies where coordinate s / 2 equals s % 2.
struct Face
{
  Face(const CoarseMesh &mesh, unsigned int cell, unsigned int face);

  /// Also the number of its sides.
  unsigned int corner_count() const { return dimension == Dimension::spatial ? 4 : 2; }
  /// The two corners on a side, which in two dimensions are the same.
  std::array<unsigned int, 2> corners_of(unsigned int side) const;
  Ridge ridge(unsigned int side) const;
  unsigned int corner_at(unsigned int vertex) const;

  Point position(const double u, const double v) const
  {
    return chart->position(frame.unit_point(u, v));
  }
  /// The normal that points out of the cell, as long as the area per unit of u and v.
  Point area_vector(double u, double v) const;
  /// The same, of length 1.
  Point normal(double u, double v) const;
  Point corner_normal(unsigned int corner) const { return normal(corner & 1U, corner >> 1U); }

  Dimension dimension;
  FaceFrame frame;
  std::shared_ptr<const Chart> chart;
  unsigned int region;
  int boundary;
  std::array<unsigned int, 4> vertices{};
};

/// The faces on the boundaries and the axis of a mesh without layers, and how they are joined.
struct Surface
{
  explicit Surface(const CoarseMesh &mesh);

  /// The index of the face across one side of another.
  unsigned int neighbor(unsigned int face, unsigned int side) const;

  /// `first`, and the faces joined to it through those that `belongs` accepts. Skips the faces that
  /// `is_taken` marks, and marks the ones that it returns.
  std::vector<unsigned int> connected(unsigned int first,
                                      const std::function<bool(const Face &)> &belongs,
                                      std::vector<bool> &is_taken) const;

  std::vector<Face> faces;
  std::multimap<Ridge, unsigned int> faces_at_ridge;
};
} // namespace amphase
