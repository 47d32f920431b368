#include "geometry/surface/welding.h"

#include "geometry/surface/adjacency.h"

#include <algorithm>
#include <map>

namespace amphase
{
namespace
{
/// Each removes the slivers that touch no other, so more undo thicker stacks of them.
constexpr unsigned int most_sliver_passes = 30;

void drop_flat_and_repeated(FacetedSurface &surface)
{
  std::vector<double> areas(surface.patch_names.size());
  std::vector<std::pair<std::array<unsigned int, 3>, unsigned int>> keys;
  keys.reserve(surface.triangles.size());
  for (unsigned int t = 0; t < surface.triangles.size(); ++t)
  {
    const SurfaceTriangle &triangle = surface.triangles[t];
    areas[triangle.patch] += length(area_normal(surface.corners_of(triangle)));
    std::array<unsigned int, 3> key = triangle.corners;
    std::sort(key.begin(), key.end());
    if (key[0] != key[1] && key[1] != key[2])
      keys.emplace_back(key, t);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<SurfaceTriangle> kept;
  kept.reserve(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i)
    if (const SurfaceTriangle &triangle = surface.triangles[keys[i].second];
        i == 0 || keys[i].first != keys[i - 1].first)
      kept.push_back(triangle);
    else if (areas[triangle.patch] < areas[kept.back().patch])
      kept.back() = triangle;
  surface.triangles = std::move(kept);
}

void merge(FacetedSurface &surface, Clusters &clusters)
{
  for (SurfaceTriangle &triangle : surface.triangles)
    for (unsigned int &vertex : triangle.corners)
      vertex = clusters.of(vertex);
  drop_flat_and_repeated(surface);
  surface.drop_unused();
}

void join_equal_vertices(FacetedSurface &surface)
{
  std::vector<std::pair<std::array<double, 3>, unsigned int>> sorted;
  sorted.reserve(surface.vertices.size());
  for (unsigned int vertex = 0; vertex < surface.vertices.size(); ++vertex)
    sorted.emplace_back(surface.vertices[vertex].components, vertex);
  std::sort(sorted.begin(), sorted.end());
  Clusters clusters(sorted.size());
  for (std::size_t i = 1; i < sorted.size(); ++i)
    if (sorted[i].first == sorted[i - 1].first)
      clusters.join(sorted[i].second, sorted[i - 1].second);
  merge(surface, clusters);
}

/// Returns false if no loose vertex is within `reach` of another.
bool join_near(const std::vector<Point> &vertices, const std::vector<bool> &is_loose,
               const double reach, Clusters &clusters)
{
  using Box = std::array<double, 3>;
  std::multimap<Box, unsigned int> boxes;
  bool has_joined = false;
  for (unsigned int vertex = 0; vertex < vertices.size(); ++vertex)
  {
    if (!is_loose[vertex])
      continue;
    const auto box_at = [&](const unsigned int corner, const double shift)
    {
      Box box{};
      for (unsigned int axis = 0; axis < 3; ++axis)
        box[axis] = std::floor(.5 * vertices[vertex][axis] / reach +
                               ((corner >> axis & 1U) != 0 ? shift : -shift));
      return box;
    };
    for (unsigned int corner = 0; corner < 8; ++corner)
      for (auto [entry, end] = boxes.equal_range(box_at(corner, .5)); entry != end; ++entry)
        if (length(vertices[entry->second] - vertices[vertex]) < reach)
        {
          clusters.join(vertex, entry->second);
          has_joined = true;
        }
    boxes.emplace(box_at(0, 0.), vertex);
  }
  return has_joined;
}
} // namespace

void weld(FacetedSurface &surface)
{
  join_equal_vertices(surface);
  const double reach = surface.resolution();
  const Adjacency adjacency(surface);
  std::vector<bool> is_loose(surface.vertices.size());
  for (unsigned int t = 0; t < surface.triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
      if (const SurfaceTriangle &triangle = surface.triangles[t];
          adjacency.across(t, side) == no_index ||
          side_length(surface.corners_of(triangle), side) < reach)
        is_loose[triangle.corners[side]] = is_loose[triangle.corners[next_corner(side)]] = true;
  if (Clusters clusters(is_loose.size()); join_near(surface.vertices, is_loose, reach, clusters))
    merge(surface, clusters);
}

void remove_slivers(FacetedSurface &surface)
{
  const double least_height = .5 * surface.resolution();
  const auto is_sliver = [&](const SurfaceTriangle &triangle)
  {
    const Corners at = surface.corners_of(triangle);
    return length(area_normal(at)) < least_height * side_length(at, longest_side(at));
  };
  std::vector<SurfaceTriangle> &triangles = surface.triangles;
  for (unsigned int pass = 0;
       pass < most_sliver_passes && std::any_of(triangles.begin(), triangles.end(), is_sliver);
       ++pass)
  {
    const Adjacency adjacency(surface);
    std::vector<bool> is_touched(surface.vertices.size());
    bool has_flipped = false;
    for (unsigned int t = 0; t < triangles.size(); ++t)
    {
      const unsigned int side = longest_side(surface.corners_of(triangles[t]));
      const unsigned int other = adjacency.across(t, side);
      const unsigned int from = triangles[t].corners[side];
      const unsigned int to = triangles[t].corners[next_corner(side)];
      const unsigned int tip = triangles[t].corners[previous_corner(side)];
      if (!is_sliver(triangles[t]) || other == no_index || is_touched[from] || is_touched[to] ||
          is_touched[tip])
        continue;
      SurfaceTriangle first = triangles[other];
      const unsigned int opposite = first.corners[next_corner(corner_of(first.corners, from))];
      SurfaceTriangle second = first;
      first.corners = {tip, from, opposite};
      second.corners = {to, tip, opposite};
      // A needle stays a needle, and does no harm.
      const bool helps = is_sliver(triangles[other]) || !(is_sliver(first) || is_sliver(second));
      if (!helps || is_touched[opposite] || adjacency.has_edge(tip, opposite))
        continue;
      triangles[t] = first;
      triangles[other] = second;
      has_flipped = is_touched[from] = is_touched[to] = is_touched[tip] = is_touched[opposite] =
          true;
    }
    if (!has_flipped)
      return;
  }
}
} // namespace amphase
