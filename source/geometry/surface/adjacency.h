#pragma once

#include "geometry/surface/faceted_surface.h"

#include <functional>
#include <numeric>

namespace amphase
{
/// Which of a surface's triangles meet, whichever way they face.
class Adjacency
{
public:
  /// The triangles across a side are more than one.
  static constexpr unsigned int several = no_index - 1;

  explicit Adjacency(const FacetedSurface &surface);

  /// `no_index` on a border.
  unsigned int across(const unsigned int triangle, const unsigned int side) const
  {
    return neighbours[triangle][side];
  }
  bool has_edge(unsigned int from, unsigned int to) const;
  /// The triangles of each piece that hangs together by the sides that `joins` accepts. The first
  /// of a piece is its lowest, and each other comes after one of its neighbours.
  std::vector<std::vector<unsigned int>>
  pieces(const std::function<bool(unsigned int triangle, unsigned int side)> &joins) const;
  std::vector<std::vector<unsigned int>> pieces() const;

private:
  const FacetedSurface &surface;
  /// The triangles at vertex v are those of `at_vertices` from `starts[v]` to `starts[v + 1]`.
  std::vector<unsigned int> starts;
  std::vector<unsigned int> at_vertices;
  std::vector<std::array<unsigned int, 3>> neighbours;
};

/// The corner at which a triangle has a vertex; 3 if it has none there.
inline unsigned int corner_of(const std::array<unsigned int, 3> &corners, const unsigned int vertex)
{
  return corners[0] == vertex ? 0 : corners[1] == vertex ? 1 : corners[2] == vertex ? 2 : 3;
}

/// Disjoint sets, each known by its lowest member.
class Clusters
{
public:
  explicit Clusters(const std::size_t count) : parents(count)
  {
    std::iota(parents.begin(), parents.end(), 0U);
  }

  unsigned int of(unsigned int member)
  {
    while (parents[member] != member)
      member = parents[member] = parents[parents[member]];
    return member;
  }

  void join(const unsigned int a, const unsigned int b)
  {
    const unsigned int first = of(a);
    const unsigned int second = of(b);
    parents[std::max(first, second)] = std::min(first, second);
  }

private:
  std::vector<unsigned int> parents;
};
} // namespace amphase
