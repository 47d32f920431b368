#include "geometry/elements/tiling.h"

#include "base/text.h"
#include "geometry/elements/element_map.h"

#include <algorithm>
#include <tuple>

namespace amphase
{
namespace
{
/// Of a cube of the element's size. Far below any useful sliver, and above round-off.
constexpr double flat_jacobian = 1e-10;
/// The same at a corner, relative to the element's middle.
constexpr double flat_corner = 1e-8;

void add_group(std::vector<int> &groups, const int group)
{
  const auto place = std::lower_bound(groups.begin(), groups.end(), group);
  if (group != 0 && (place == groups.end() || *place != group))
    groups.insert(place, group);
}

std::vector<Tile> find_tiles(const ElementMesh &mesh, const unsigned int dimension)
{
  std::vector<Tile> tiles;
  std::map<std::array<unsigned int, 8>, std::size_t> numbers;
  for (const Element &element : mesh.elements)
    if (element.reference().dimension == dimension)
    {
      std::array<unsigned int, 8> sorted = element.nodes;
      std::sort(sorted.begin(), sorted.end());
      const auto [entry, is_new] = numbers.emplace(sorted, tiles.size());
      if (is_new)
        tiles.push_back({element, {}});
      add_group(tiles[entry->second].groups, element.group);
    }
  return tiles;
}

/// Returns the tile's centre.
Point check_shape(const ElementMesh &mesh, const Element &element)
{
  const ElementMap map(mesh, element);
  const ReferenceElement &reference = element.reference();
  const double middle = map.straight_jacobian(reference.whole().centre);
  if (!(std::abs(middle) > flat_jacobian * std::pow(map.size(), reference.dimension)))
    throw BadCell(mesh, element, "is flat or twisted");
  if (reference.simplex_dimensions.size() > 1)
    for (const ReferenceElement::Part &part : reference.parts)
      if (!(map.straight_jacobian(part.centre) / middle > flat_corner))
        throw BadCell(mesh, element, "is inverted at a corner: it is twisted or not convex");
  return map.centre();
}

bool separates(const ElementMesh &mesh, const Element &side, const Point &first,
               const Point &second)
{
  const unsigned int count = side.reference().vertex_count;
  const auto at = [&](const unsigned int vertex) { return mesh.nodes[side.nodes[vertex]]; };
  Point centre;
  for (unsigned int vertex = 0; vertex < count; ++vertex)
    centre += at(vertex) / double(count);
  const Point normal = cross(at(count - 1) - at(0), count == 2 ? Point(0., 0., 1.) : at(2) - at(1));
  return (dot(first - centre, normal) > 0.) != (dot(second - centre, normal) > 0.);
}

struct Side
{
  PartKey key;
  unsigned int tile;
  unsigned int part;

  bool operator<(const Side &other) const
  {
    return std::tie(key, tile) < std::tie(other.key, other.tile);
  }
};

std::vector<Side> sorted_sides(const std::vector<Tile> &tiles)
{
  std::vector<Side> sides;
  for (unsigned int tile = 0; tile < tiles.size(); ++tile)
  {
    const ReferenceElement &reference = tiles[tile].element.reference();
    for (unsigned int part = 0; part < reference.parts.size(); ++part)
      if (reference.parts[part].dimension + 1 == reference.dimension)
        sides.push_back({tiles[tile].element.part(reference.parts[part]).key(), tile, part});
  }
  std::sort(sides.begin(), sides.end());
  return sides;
}

std::map<PartKey, Facet> listed_facets(const ElementMesh &mesh, const unsigned int dimension)
{
  std::map<PartKey, Facet> listed;
  for (const Element &element : mesh.elements)
    if (element.reference().dimension + 1 == dimension)
    {
      Facet &facet = listed[element.key()];
      facet.element = element;
      add_group(facet.groups, element.group);
    }
  return listed;
}
} // namespace

BadCell::BadCell(const ElementMesh &mesh, const Element &element, const std::string &fault)
    : BadMesh("element " + std::to_string(element.number) + ", near " +
              format_point(ElementMap(mesh, element).centre()) + ", " + fault + "."),
      place(ElementMap(mesh, element).centre())
{
}

Tiling::Tiling(const ElementMesh &mesh, const unsigned int dimension)
    : dimension(dimension), tiles(find_tiles(mesh, dimension))
{
  std::vector<Point> centres;
  centres.reserve(tiles.size());
  for (const Tile &tile : tiles)
    centres.push_back(check_shape(mesh, tile.element));

  const std::map<PartKey, Facet> listed = listed_facets(mesh, dimension);
  const std::vector<Side> sides = sorted_sides(tiles);
  for (std::size_t first = 0, end = 0; first < sides.size(); first = end)
  {
    const Side &side = sides[first];
    while (end < sides.size() && sides[end].key == side.key)
      ++end;
    const Tile &tile = tiles[side.tile];
    const Tile &last = tiles[sides[end - 1].tile];
    Facet facet;
    facet.element = tile.element.part(tile.element.reference().parts[side.part]);
    facet.element.entity = 0;
    facet.element.deviation = -1.;
    facet.tiles = {{side.tile, end - first == 1 ? no_node : sides[first + 1].tile}};
    if (end - first > 2 || (!facet.is_outer() && !separates(mesh, facet.element, centres[side.tile],
                                                            centres[facet.tiles[1]])))
      throw BadCell(mesh, tile.element,
                    "overlaps element " + std::to_string(last.element.number) +
                        ": one of them is inverted, or two regions cover the same place");

    const auto entry = listed.find(side.key);
    if (entry != listed.end())
    {
      facet.element.entity = entry->second.element.entity;
      facet.element.deviation = entry->second.element.deviation;
      facet.groups = entry->second.groups;
    }
    if (entry != listed.end() || facet.is_outer() || tile.element.entity != last.element.entity ||
        tile.groups != last.groups)
      facets.emplace_hint(facets.end(), side.key, std::move(facet));
  }
}
} // namespace amphase
