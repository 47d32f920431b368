#pragma once

#include "geometry/elements/tiling.h"

#include <set>

namespace amphase
{
/// The vertices and edges of an element, each as an element.
std::vector<Element> vertices_and_edges(const Element &element);

/// A triangle with two edges on a smooth boundary is tangent to it, which leaves no room between
/// them however the rest is bent. Halves the third edge of such triangles in `suspects`, and adds
/// every changed tile to these. `fixed` holds the vertices and edges of the facets.
void split_pinched_tiles(ElementMesh &mesh, std::vector<Tile> &tiles,
                         const std::set<PartKey> &fixed, std::set<unsigned int> &suspects);

/// For each node, the tiles that have it as a vertex.
std::vector<std::vector<unsigned int>> tiles_at_nodes(const ElementMesh &mesh,
                                                      const std::vector<Tile> &tiles);
} // namespace amphase
