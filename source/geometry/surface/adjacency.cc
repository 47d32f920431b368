#include "geometry/surface/adjacency.h"

#include <algorithm>

namespace amphase
{
Adjacency::Adjacency(const FacetedSurface &surface)
    : surface(surface), starts(surface.vertices.size() + 2),
      at_vertices(3 * surface.triangles.size()),
      neighbours(surface.triangles.size(), {no_index, no_index, no_index})
{
  const std::vector<SurfaceTriangle> &triangles = surface.triangles;
  for (const SurfaceTriangle &triangle : triangles)
    for (const unsigned int vertex : triangle.corners)
      ++starts[vertex + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (const unsigned int vertex : triangles[t].corners)
      at_vertices[starts[vertex + 1]++] = t;

  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
    {
      unsigned int from = triangles[t].corners[side];
      unsigned int to = triangles[t].corners[next_corner(side)];
      // The hub of a fan has very many.
      if (starts[to + 1] - starts[to] < starts[from + 1] - starts[from])
        std::swap(from, to);
      for (unsigned int i = starts[from]; i < starts[from + 1]; ++i)
        if (const unsigned int other = at_vertices[i];
            other != t && corner_of(triangles[other].corners, to) < 3)
          neighbours[t][side] = neighbours[t][side] == no_index ? other : several;
    }
}

bool Adjacency::has_edge(const unsigned int from, const unsigned int to) const
{
  return std::any_of(at_vertices.begin() + starts[from], at_vertices.begin() + starts[from + 1],
                     [&](const unsigned int t)
                     { return corner_of(surface.triangles[t].corners, to) < 3; });
}

std::vector<std::vector<unsigned int>>
Adjacency::pieces(const std::function<bool(unsigned int, unsigned int)> &joins) const
{
  std::vector<std::vector<unsigned int>> all;
  std::vector<bool> is_taken(neighbours.size());
  for (unsigned int first = 0; first < neighbours.size(); ++first)
  {
    if (is_taken[first])
      continue;
    std::vector<unsigned int> &piece = all.emplace_back(1, first);
    is_taken[first] = true;
    for (std::size_t next = 0; next < piece.size(); ++next)
      for (unsigned int side = 0; side < 3; ++side)
        if (const unsigned int other = across(piece[next], side);
            other < several && !is_taken[other] && joins(piece[next], side))
        {
          is_taken[other] = true;
          piece.push_back(other);
        }
  }
  return all;
}

std::vector<std::vector<unsigned int>> Adjacency::pieces() const
{
  return pieces([](unsigned int, unsigned int) { return true; });
}
} // namespace amphase
