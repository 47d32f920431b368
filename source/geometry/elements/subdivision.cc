#include "geometry/elements/subdivision.h"

#include "geometry/elements/element_map.h"
#include "geometry/mesh_builder.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// For each vertex of a cell, the mask of the tile's part at whose centre it lies.
using Pattern = std::array<unsigned int, 8>;

Pattern whole_pattern(const ReferenceElement &reference)
{
  Pattern pattern{};
  for (unsigned int vertex = 0; vertex < reference.vertex_count; ++vertex)
    pattern[vertex] = reference.parts[vertex].mask;
  return pattern;
}

Pattern corner_pattern(const ReferenceElement &reference, const unsigned int corner)
{
  Pattern pattern{{reference.parts[corner].mask}};
  unsigned int filled = 1;
  for (unsigned int bit = 1; bit < reference.whole().mask; bit *= 2)
    if ((pattern[0] & bit) == 0)
    {
      for (unsigned int vertex = 0; vertex < filled; ++vertex)
        pattern[filled + vertex] = pattern[vertex] | bit;
      filled *= 2;
    }
  return pattern;
}

class Subdivider
{
public:
  Subdivider(const ElementLabels &labels, const double scale, CoarseMesh &coarse)
      : labels(labels), scale(scale), dimension(coarse.dimension),
        vertex_count(1U << coordinate_count(dimension)), coarse(coarse), builder(coarse)
  {
  }

  void add_cell(const unsigned int tile, const Element &element,
                const std::shared_ptr<const ElementMap> &map, Pattern pattern)
  {
    const ReferenceElement &reference = element.reference();
    if (is_mirrored(reference, *map, pattern))
      for (unsigned int vertex = 0; vertex < vertex_count; vertex += 4)
        std::swap(pattern[vertex + 1], pattern[vertex + 2]);

    const auto key_of = [&](const unsigned int mask)
    {
      return mask == reference.whole().mask ? PartKey{{no_node, tile}}
                                            : element.part(reference.part_with(mask)).key();
    };
    CoarseCell &cell =
        builder.add_cell(chart_of(reference, map, pattern),
                         [&](const unsigned int vertex) { return key_of(pattern[vertex]); });
    cell.region = labels.regions[tile];
    for (unsigned int face = 0; face < 2 * reference.dimension; ++face)
    {
      unsigned int mask = 0;
      for (unsigned int vertex = 0; vertex < vertex_count; ++vertex)
        if ((vertex >> face / 2 & 1U) == face % 2)
          mask |= pattern[vertex];
      if (const auto entry = labels.boundaries.find(key_of(mask)); entry != labels.boundaries.end())
        cell.boundaries[face] = entry->second;
      if (const auto entry = labels.interfaces.find(key_of(mask)); entry != labels.interfaces.end())
        for (const std::string &name : entry->second)
          coarse.inner_faces[name].sides.push_back(
              {{static_cast<unsigned int>(coarse.cells.size() - 1), face}});
    }
  }

private:
  static bool is_mirrored(const ReferenceElement &reference, const ElementMap &map,
                          const Pattern &pattern)
  {
    const auto edge = [&](const unsigned int vertex) {
      return reference.part_with(pattern[vertex]).centre - reference.part_with(pattern[0]).centre;
    };
    const Point third = reference.dimension == 3 ? edge(4) : Point(0., 0., 1.);
    return (dot(cross(edge(1), edge(2)), third) > 0.) !=
           (map.jacobian(reference.whole().centre) > 0.);
  }

  std::shared_ptr<const Chart> chart_of(const ReferenceElement &reference,
                                        const std::shared_ptr<const ElementMap> &map,
                                        const Pattern &pattern) const
  {
    std::array<Point, 8> corners;
    for (unsigned int vertex = 0; vertex < vertex_count; ++vertex)
    {
      const Point &unit = reference.part_with(pattern[vertex]).centre;
      corners[vertex] = map->is_curved() ? unit : scale * map->position(unit);
    }
    auto multilinear = multilinear_chart(corners, dimension);
    if (!map->is_curved())
      return multilinear;
    return make_chart([map, multilinear, scale = scale](const Point &unit)
                      { return scale * map->position(multilinear->position(unit)); });
  }

  const ElementLabels &labels;
  double scale;
  Dimension dimension;
  unsigned int vertex_count;
  CoarseMesh &coarse;
  MeshBuilder<PartKey> builder;
};
} // namespace

void add_cells(const ElementMesh &mesh, const Tiling &tiling, const ElementLabels &labels,
               const double metres_per_unit, CoarseMesh &coarse)
{
  const bool needs_cutting =
      std::any_of(tiling.tiles.begin(), tiling.tiles.end(),
                  [&](const Tile &tile)
                  { return tile.element.reference().vertex_count != 1U << tiling.dimension; });
  Subdivider subdivider(labels, metres_per_unit, coarse);
  for (unsigned int tile = 0; tile < tiling.tiles.size(); ++tile)
  {
    const Element &element = tiling.tiles[tile].element;
    const ReferenceElement &reference = element.reference();
    const auto map = std::make_shared<const ElementMap>(mesh, element);
    if (needs_cutting)
      for (unsigned int corner = 0; corner < reference.vertex_count; ++corner)
        subdivider.add_cell(tile, element, map, corner_pattern(reference, corner));
    else
      subdivider.add_cell(tile, element, map, whole_pattern(reference));
  }
}
} // namespace amphase
