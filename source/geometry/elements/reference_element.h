#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
enum class Topology
{
  point,
  line,
  triangle,
  quadrilateral,
  tetrahedron,
  prism,
  hexahedron
};

/// The barycentric coordinates of each simplex of a `ReferenceElement`, one after the other.
using Barycentric = std::array<double, 6>;

/// Every element is a product of simplices: a prism is a triangle times a line, a hexahedron three
/// lines. So one description serves for all. Vertices are numbered with the first simplex fastest.
struct ReferenceElement
{
  /// A vertex, an edge, a face or the whole element.
  struct Part
  {
    /// One bit for each barycentric coordinate that is not zero on the part.
    unsigned int mask = 0;
    Topology topology = Topology::point;
    unsigned int dimension = 0;
    /// In the order of the part's own reference element.
    std::vector<unsigned int> vertices;
    Point centre;
  };

  static const ReferenceElement &of(Topology topology);

  Barycentric barycentric(const Point &unit) const;
  const Part &part_with(unsigned int mask) const;
  const Part &whole() const { return parts.back(); }
  /// The points of the element whose coordinates are multiples of 1 / `steps`.
  std::vector<Point> lattice(unsigned int steps) const;

  unsigned int dimension = 0;
  unsigned int vertex_count = 0;
  std::vector<unsigned int> simplex_dimensions;
  /// For each simplex, the bits of its barycentric coordinates.
  std::vector<unsigned int> simplex_masks;
  /// By rising dimension, so that part v is vertex v.
  std::vector<Part> parts;
};

/// The product of the barycentric coordinates in `mask`. It is zero on every part of the element
/// that does not contain the part with this mask.
inline double bubble(const Barycentric &coordinates, const unsigned int mask)
{
  double product = 1.;
  for (unsigned int bit = 0; bit < coordinates.size(); ++bit)
    if ((mask >> bit & 1U) != 0)
      product *= coordinates[bit];
  return product;
}
} // namespace amphase
