#include "geometry/elements/pinches.h"

#include "geometry/elements/element_map.h"

#include <algorithm>

namespace amphase
{
namespace
{
bool is_simplex(const Element &element)
{
  return element.reference().simplex_dimensions.size() == 1;
}

class Splitter
{
public:
  Splitter(ElementMesh &mesh, std::vector<Tile> &tiles, const std::set<PartKey> &fixed,
           std::set<unsigned int> &changed)
      : mesh(mesh), tiles(tiles), fixed(fixed), changed(changed),
        tiles_at_node(tiles_at_nodes(mesh, tiles))
  {
  }

  void split_if_pinched(const unsigned int tile)
  {
    const Element element = tiles[tile].element;
    if (!is_simplex(element))
      return;
    bool has_free_edge = false;
    for (const Element &part : vertices_and_edges(element))
      if (part.topology == Topology::line && fixed.count(part.key()) == 0)
      {
        has_free_edge = true;
        if (closes_pinch(element, part))
          split_at_centre(part);
      }
    if (!has_free_edge)
      split_at_centre(element);
  }

private:
  bool is_fixed(const unsigned int first, const unsigned int second) const
  {
    return fixed.count({{std::min(first, second), std::max(first, second), no_node, no_node}}) > 0;
  }

  bool closes_pinch(const Element &element, const Element &edge) const
  {
    const unsigned int first = edge.nodes[0];
    const unsigned int second = edge.nodes[1];
    const auto is_pinch = [&](const unsigned int node)
    {
      if (node == no_node || !is_fixed(node, first) || !is_fixed(node, second))
        return false;
      // An acute corner of a plane triangle is a cusp, which splitting would only sharpen.
      return element.topology == Topology::tetrahedron ||
             dot(mesh.nodes[first] - mesh.nodes[node], mesh.nodes[second] - mesh.nodes[node]) <= 0.;
    };
    return std::any_of(element.nodes.begin(), element.nodes.end(), is_pinch);
  }

  /// Puts a node at the centre of an edge or a tile, unless a tile round it is no simplex.
  void split_at_centre(const Element &part)
  {
    const unsigned int count = part.reference().vertex_count;
    std::vector<unsigned int> around;
    for (const unsigned int tile : tiles_at_node[part.nodes[0]])
    {
      const auto &nodes = tiles[tile].element.nodes;
      if (std::all_of(part.nodes.begin(), part.nodes.begin() + count,
                      [&](const unsigned int node)
                      { return std::find(nodes.begin(), nodes.end(), node) != nodes.end(); }))
        around.push_back(tile);
    }
    if (!std::all_of(around.begin(), around.end(),
                     [&](const unsigned int tile) { return is_simplex(tiles[tile].element); }))
      return;

    const unsigned int centre = mesh.nodes.size();
    mesh.nodes.push_back(ElementMap(mesh, part).centre());
    tiles_at_node.emplace_back();
    for (const unsigned int tile : around)
    {
      const Tile whole = tiles[tile];
      for (unsigned int vertex = 0; vertex < count; ++vertex)
      {
        const unsigned int piece = vertex == 0 ? tile : tiles.size();
        if (vertex > 0)
          tiles.push_back(whole);
        auto &nodes = tiles[piece].element.nodes;
        std::replace(nodes.begin(), nodes.end(), part.nodes[vertex], centre);
        for (const unsigned int node : nodes)
          if (node == centre || (node != no_node && vertex > 0))
            tiles_at_node[node].push_back(piece);
        changed.insert(piece);
      }
    }
  }

  ElementMesh &mesh;
  std::vector<Tile> &tiles;
  const std::set<PartKey> &fixed;
  std::set<unsigned int> &changed;
  /// May still list a tile that has lost the node.
  std::vector<std::vector<unsigned int>> tiles_at_node;
};
} // namespace

std::vector<Element> vertices_and_edges(const Element &element)
{
  std::vector<Element> parts;
  for (const ReferenceElement::Part &part : element.reference().parts)
    if (part.dimension < 2)
      parts.push_back(element.part(part));
  return parts;
}

void split_pinched_tiles(ElementMesh &mesh, std::vector<Tile> &tiles,
                         const std::set<PartKey> &fixed, std::set<unsigned int> &suspects)
{
  Splitter splitter(mesh, tiles, fixed, suspects);
  // New pieces come last in the set, so the loop reaches them too.
  for (auto tile = suspects.begin(); tile != suspects.end(); ++tile)
    splitter.split_if_pinched(*tile);
}

std::vector<std::vector<unsigned int>> tiles_at_nodes(const ElementMesh &mesh,
                                                      const std::vector<Tile> &tiles)
{
  std::vector<std::vector<unsigned int>> result(mesh.nodes.size());
  for (unsigned int tile = 0; tile < tiles.size(); ++tile)
    for (const unsigned int node : tiles[tile].element.nodes)
      if (node != no_node)
        result[node].push_back(tile);
  return result;
}
} // namespace amphase
