#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <algorithm>
#include <tuple>

namespace amphase
{
/// p4est counts little further.
constexpr unsigned int deepest_level(const unsigned int dim)
{
  return dim == 3 ? 17 : 27;
}

/// The error estimate needs one degree more, and its quadrature one more again.
inline constexpr unsigned int highest_cell_degree = 8;

inline Point unit_middle(const unsigned int dim)
{
  return {0.5, 0.5, dim == 3 ? 0.5 : 0.};
}

/// A cell's place in the refinement tree; it does not depend on the number of ranks.
struct CellKey
{
  unsigned int coarse = 0;
  unsigned int level = 0;
  /// Counted in cells of this level, along the coarse cell's unit coordinates.
  std::array<unsigned int, 3> offset{};

  CellKey parent() const
  {
    return {coarse, level - 1, {offset[0] / 2, offset[1] / 2, offset[2] / 2}};
  }
  /// The one, some levels down, that has one of this cell's vertices.
  CellKey descendant(const unsigned int vertex, const unsigned int levels) const
  {
    CellKey key{coarse, level + levels, {}};
    for (unsigned int d = 0; d < 3; ++d)
      key.offset[d] = ((offset[d] + (vertex >> d & 1U)) << levels) - (vertex >> d & 1U);
    return key;
  }
  bool operator<(const CellKey &other) const
  {
    return std::tie(coarse, level, offset) < std::tie(other.coarse, other.level, other.offset);
  }
};

/// Which equations hold in a cell.
enum class Zone : char
{
  fluid,
  /// A perfectly matched layer.
  layer,
  solid
};

/// An active cell that this rank owns. Its unit coordinates run as its coarse cell's do.
struct Cell
{
  CellKey key;
  Zone zone = Zone::fluid;
  /// Of the solution's polynomials.
  unsigned int degree = 1;
  unsigned int region = 0;
  /// As in `CoarseCell`.
  std::array<int, 6> boundaries{};
  std::array<double, 2> depth{};
  /// The cell's own region where there is no neighbour.
  std::array<unsigned int, 6> neighbour_regions{};
  /// True for the faces of a fluid's cell that touch a solid.
  std::array<bool, 6> is_wet{};

  /// The mapping: a polynomial through points of the chart, of a degree that leaves no phase error
  /// worth counting.
  unsigned int mapping_degree = 1;
  std::vector<Point> mapping_nodes;
  /// The longest edge along each unit coordinate.
  Point extents;
  Point centre;

  double size() const { return std::max({extents[0], extents[1], extents[2]}); }
  double thickness(const unsigned int dim) const
  {
    return std::min({extents[0], extents[1], extents[dim - 1]});
  }
};
} // namespace amphase
