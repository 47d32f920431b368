#pragma once

#include "geometry/remeshing/demands.h"

#include <optional>

namespace amphase
{
/// Triangles that take the place of others.
struct Edit
{
  std::vector<unsigned int> removed;
  std::vector<SheetTriangle> added;
  /// A vertex that is moved to `position`, or made there; if any.
  unsigned int vertex = no_index;
  Point position;
};

/// A triangulation of sheets, and the local edits that keep its curves, corners and topology. An
/// edge is named by a triangle and its side.
class EditableSurface
{
public:
  /// Starts as the surface's own facets.
  explicit EditableSurface(const Sheets &sheets);

  /// Those that are not removed. An edit keeps the indices of the ones that it leaves.
  std::vector<unsigned int> live_triangles() const;
  /// The triangle that has the side from one vertex to another, or `no_index`.
  unsigned int triangle_with(unsigned int from, unsigned int to) const;
  Corners corners_of(const SheetTriangle &triangle, const Edit &edit = {}) const;
  /// The curve that a vertex which is no corner lies on, or `no_index`.
  unsigned int curve_at(unsigned int vertex) const;
  bool is_corner(unsigned int vertex) const;

  /// Each is empty where it is not possible. A collapse ends at the vertex `kept`, or else in the
  /// middle. A split is at a fraction of the way along the side.
  std::optional<Edit> collapse(unsigned int triangle, unsigned int side, unsigned int kept) const;
  std::optional<Edit> flip(unsigned int triangle, unsigned int side) const;
  Edit split(unsigned int triangle, unsigned int side, double fraction) const;
  /// Towards the middle of the vertex's neighbours, by a share of the way.
  std::optional<Edit> relax(unsigned int vertex, double share) const;

  /// Returns the indices of the added triangles.
  std::vector<unsigned int> apply(const Edit &edit);

  std::vector<Point> vertices;
  std::vector<SheetTriangle> triangles;
  /// The live triangles at each vertex.
  std::vector<std::vector<unsigned int>> fans;

private:
  std::vector<unsigned int> neighbours_of(unsigned int vertex) const;
  unsigned int curve_between(unsigned int a, unsigned int b) const;

  const Sheets &sheets;
  std::vector<unsigned int> free_places;
};
} // namespace amphase
