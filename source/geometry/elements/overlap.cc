#include "geometry/elements/overlap.h"

#include "base/text.h"
#include "geometry/angles.h"
#include "geometry/charts.h"
#include "geometry/elements/element_map.h"

namespace amphase
{
namespace
{
/// Samples times facets: about a second.
constexpr std::size_t most_work = 20000000;
/// More find slighter overlaps.
constexpr std::size_t most_samples_per_entity = 64;
/// How far a chord may lie from its curve, in its own lengths.
constexpr double chord_gap = .15;

/// A flat piece of the outline: a triangle, or in two dimensions a line, whose last corner is
/// unused. Its corners run anticlockwise as seen from outside, or in two dimensions round the mesh.
struct FlatFacet
{
  std::array<Point, 3> corners;
  /// Of either sign.
  Point normal;
  Point centre;
  double size;
};

std::vector<FlatFacet> outline_of(const ElementMesh &mesh, const Tiling &tiling)
{
  const bool is_planar = tiling.dimension == 2;
  std::vector<FlatFacet> outline;
  for (const auto &[key, facet] : tiling.facets)
  {
    if (!facet.is_outer())
      continue;
    const ElementMap map(mesh, facet.element);
    const Point outward =
        map.centre() - ElementMap(mesh, tiling.tiles[facet.tiles[0]].element).centre();
    const auto &nodes = facet.element.nodes;
    for (unsigned int first = 0; first + tiling.dimension <= facet.element.reference().vertex_count;
         ++first)
    {
      Point a = mesh.nodes[nodes[first]];
      Point b = mesh.nodes[nodes[first + 1]];
      const Point c = is_planar ? a + Point(0., 0., 1.) : mesh.nodes[nodes[first + 2]];
      const Point normal = normalized(cross(b - a, c - a));
      if (dot(normal, outward) < 0.)
        std::swap(a, b);
      outline.push_back({{{a, b, c}}, normal, map.centre(), map.size()});
    }
  }
  return outline;
}

/// The signed share of all directions in which the facet is seen from `point`.
double winding(const FlatFacet &facet, const Point &point, const unsigned int dimension)
{
  const Point a = normalized(facet.corners[0] - point);
  const Point b = normalized(facet.corners[1] - point);
  if (dimension == 2)
    return std::atan2(cross(a, b)[2], dot(a, b)) / (2. * pi);
  const Point c = normalized(facet.corners[2] - point);
  return solid_angle(a, b, c) / (4. * pi);
}

/// The outline winds round a point once for each tile that covers it.
bool is_covered_twice(const std::vector<FlatFacet> &outline, const Point &point,
                      const unsigned int dimension)
{
  double turns = 0.;
  for (const FlatFacet &facet : outline)
  {
    // The two sides of a curved wall, meshed apart, cross each other this much.
    if (const Point offset = point - facet.centre;
        length(offset) < facet.size && std::abs(dot(offset, facet.normal)) < chord_gap * facet.size)
      return false;
    turns += winding(facet, point, dimension);
  }
  return turns > 1.5;
}
} // namespace

void check_overlap(const ElementMesh &mesh, const Tiling &tiling)
{
  const std::vector<FlatFacet> outline = outline_of(mesh, tiling);
  std::map<int, std::vector<const Element *>> entities;
  for (const Tile &tile : tiling.tiles)
    entities[tile.element.entity].push_back(&tile.element);

  std::vector<const Element *> samples;
  for (const auto &[entity, elements] : entities)
    for (std::size_t i = 0; i < elements.size(); i += 1 + elements.size() / most_samples_per_entity)
      samples.push_back(elements[i]);
  for (std::size_t i = 0; i < samples.size(); i += 1 + samples.size() * outline.size() / most_work)
    if (const Point centre = ElementMap(mesh, *samples[i]).centre();
        is_covered_twice(outline, centre, tiling.dimension))
      throw InputError("two parts of the mesh cover the same place, near " + format_point(centre) +
                       ". Cut one out of the other with BooleanDifference, or join them with "
                       "BooleanFragments.");
}
} // namespace amphase
