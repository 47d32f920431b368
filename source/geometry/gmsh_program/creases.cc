#include "geometry/gmsh_program/creases.h"

#include "geometry/gmsh_program/node_places.h"

#include <gmsh.h>

#include <algorithm>
#include <optional>
#include <set>

namespace amphase
{
namespace
{
/// A node within this fraction of an edge from a crease moves onto it, which spares a sliver.
constexpr double longest_move = .4;
/// The share of its area that a triangle must keep in such a move.
constexpr double least_area = .25;

using Triangle = std::vector<std::size_t>;
using Edge = std::pair<std::size_t, std::size_t>;

/// Works among the surface's parameters, where creases are straight.
class CreaseCutter
{
public:
  CreaseCutter(const int surface, const Kinks &creases, const std::vector<std::size_t> &corners)
      : surface(surface), places(2, surface, creases)
  {
    for (std::size_t i = 0; i < corners.size(); i += 3)
      add({corners[i], corners[i + 1], corners[i + 2]});
    for (const ModelNode &node : nodes_of(2, surface, false))
      inner.insert(node.number);
    free = inner;
    next_node = *std::max_element(corners.begin(), corners.end()) + 1;
  }

  void cut(const int axis, const double crease)
  {
    for (const Edge &edge : crossing_edges(axis, crease))
      for (const Edge &ends : {edge, Edge(edge.second, edge.first)})
        if (const auto crossing = crossing_of(ends, axis, crease);
            crossing && crossing->fraction < longest_move && free.count(ends.first) > 0)
          try_to_move(ends.first, crossing->place);
    for (const Edge &edge : crossing_edges(axis, crease))
      split(edge, crossing_of(edge, axis, crease)->place);
    for (auto node = free.begin(); node != free.end();)
      node = places.side_of(places.of({*node})[0][axis], axis, crease) == 0 ? free.erase(node)
                                                                            : std::next(node);
  }

  void store() const
  {
    if (!is_changed)
      return;
    gmsh::model::mesh::clear({{2, surface}});
    const std::vector<std::size_t> old(inner.begin(), inner.end());
    std::vector<Parameters> inner_places;
    inner_places.reserve(old.size());
    for (const std::size_t node : old)
      inner_places.push_back(places.of({node})[0]);
    const std::vector<std::size_t> numbers = add_nodes(2, surface, inner_places);
    std::vector<std::size_t> corners;
    for (const Triangle &triangle : triangles)
      for (const std::size_t node : triangle)
        corners.push_back(
            inner.count(node) == 0
                ? node
                : numbers[std::lower_bound(old.begin(), old.end(), node) - old.begin()]);
    gmsh::model::mesh::addElementsByType(surface, gmsh::model::mesh::getElementType("Triangle", 1),
                                         {}, corners);
  }

private:
  struct Crossing
  {
    /// Of the way from the edge's first node.
    double fraction;
    Parameters place;
  };

  void add(const Triangle &triangle)
  {
    for (const std::size_t node : triangle)
      triangles_at[node].insert(triangles.size());
    triangles.push_back(triangle);
  }

  std::optional<Crossing> crossing_of(const Edge &edge, const int axis, const double crease) const
  {
    const std::vector<Parameters> ends = places.of({edge.first, edge.second});
    if (places.side_of(ends[0][axis], axis, crease) * places.side_of(ends[1][axis], axis, crease) >=
        0)
      return {};
    Crossing crossing{(crease - ends[0][axis]) / (ends[1][axis] - ends[0][axis]), {}};
    for (const int i : {0, 1})
      crossing.place[i] = ends[0][i] + crossing.fraction * (ends[1][i] - ends[0][i]);
    return crossing;
  }

  /// An edge of the boundary is not the surface's to cut, and has only one triangle.
  std::vector<Edge> crossing_edges(const int axis, const double crease) const
  {
    std::set<Edge> seen;
    std::vector<Edge> edges;
    for (const Triangle &triangle : triangles)
      for (unsigned int i = 0; i < 3; ++i)
        if (const Edge edge = std::minmax(triangle[i], triangle[(i + 1) % 3]);
            crossing_of(edge, axis, crease) && !seen.insert(edge).second)
          edges.push_back(edge);
    return edges;
  }

  double area_of(const std::size_t triangle) const
  {
    const std::vector<Parameters> p = places.of(triangles[triangle]);
    return (p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) - (p[2][0] - p[0][0]) * (p[1][1] - p[0][1]);
  }

  void try_to_move(const std::size_t node, const Parameters &place)
  {
    const Parameters origin = places.of({node})[0];
    std::map<std::size_t, double> areas;
    for (const std::size_t triangle : triangles_at.at(node))
      areas[triangle] = area_of(triangle);
    places.set(node, place);
    if (std::all_of(areas.begin(), areas.end(),
                    [&](const auto &old) { return area_of(old.first) / old.second > least_area; }))
      is_changed = true;
    else
      places.set(node, origin);
  }

  void split(const Edge &edge, const Parameters &place)
  {
    const std::size_t node = next_node++;
    places.set(node, place);
    inner.insert(node);
    is_changed = true;
    for (const std::size_t triangle : std::set(triangles_at.at(edge.first)))
      if (triangles_at.at(edge.second).erase(triangle) > 0)
      {
        Triangle half = triangles[triangle];
        std::replace(half.begin(), half.end(), edge.first, node);
        std::replace(triangles[triangle].begin(), triangles[triangle].end(), edge.second, node);
        triangles_at[node].insert(triangle);
        add(half);
      }
  }

  int surface;
  NodePlaces places;
  std::vector<Triangle> triangles;
  std::map<std::size_t, std::set<std::size_t>> triangles_at;
  /// The surface's own nodes, and those of them that are on no crease yet.
  std::set<std::size_t> inner;
  std::set<std::size_t> free;
  std::size_t next_node = 0;
  bool is_changed = false;
};
} // namespace

void cut_along_creases(const int surface, const Kinks &creases)
{
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> numbers;
  std::vector<std::vector<std::size_t>> corners;
  gmsh::model::mesh::getElements(types, numbers, corners, 2, surface);
  if (types != std::vector{gmsh::model::mesh::getElementType("Triangle", 1)})
    return;
  CreaseCutter cutter(surface, creases, corners[0]);
  for (const int axis : {0, 1})
    for (const double crease : creases[axis])
      cutter.cut(axis, crease);
  cutter.store();
}
} // namespace amphase
