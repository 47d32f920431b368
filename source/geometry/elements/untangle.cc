#include "geometry/elements/untangle.h"

#include "geometry/charts.h"
#include "geometry/elements/element_map.h"

#include <set>

namespace amphase
{
namespace
{
constexpr double good_quality = .15;
/// A cusp in the geometry has a Jacobian of zero at its tip, which no quadrature point touches.
constexpr double least_quality = -1e-6;

std::vector<Element> edges_of(const Element &element)
{
  std::vector<Element> edges;
  for (const ReferenceElement::Part &part : element.reference().parts)
    if (part.dimension == 1)
      edges.push_back(element.part(part));
  return edges;
}

class Untangler
{
public:
  Untangler(ElementMesh &mesh, Tiling &tiling) : mesh(mesh), tiling(tiling)
  {
    for (unsigned int tile = 0; tile < tiling.tiles.size(); ++tile)
      if (quality(tile) < good_quality)
        poor.insert(tile);
  }

  void repair()
  {
    if (poor.empty())
      return;
    for (const auto &[key, facet] : tiling.facets)
      for (const Element &edge : edges_of(facet.element))
        fixed_edges.insert(edge.key());
    for (const unsigned int tile : std::set<unsigned int>(poor))
      if (is_pinched(tiling.tiles[tile].element))
        split(tile);

    tiles_at_node.resize(mesh.nodes.size());
    for (unsigned int tile = 0; tile < tiling.tiles.size(); ++tile)
      for (const unsigned int node : tiling.tiles[tile].element.nodes)
        if (node != no_node)
          tiles_at_node[node].push_back(tile);
    for (unsigned int sweep = 0; sweep < 30 && (sweep < 2 || folded_tile() != no_node); ++sweep)
      if (!bend_inner_edges())
        break;
    if (const unsigned int tile = folded_tile(); tile != no_node)
      throw BadCell(mesh, tiling.tiles[tile].element,
                    "is inverted by its curved sides. Make the mesh finer there");
  }

private:
  double quality(const unsigned int tile) const
  {
    return ElementMap(mesh, tiling.tiles[tile].element).curved_quality();
  }

  unsigned int folded_tile() const
  {
    for (const unsigned int tile : poor)
      if (!(quality(tile) > least_quality))
        return tile;
    return no_node;
  }

  /// True for a simplex with a vertex whose edges all lie on facets. On a smooth boundary they are
  /// in one plane, however the other edges bend.
  bool is_pinched(const Element &element) const
  {
    if (element.reference().simplex_dimensions.size() > 1)
      return false;
    std::map<unsigned int, unsigned int> fixed_count;
    for (const Element &edge : edges_of(element))
      if (fixed_edges.count(edge.key()) > 0)
        for (const unsigned int node : {edge.nodes[0], edge.nodes[1]})
          if (++fixed_count[node] == tiling.dimension)
            return true;
    return false;
  }

  /// Replaces a simplex by those that join its centre to its sides.
  void split(const unsigned int tile)
  {
    const Tile whole = tiling.tiles[tile];
    const unsigned int centre = mesh.nodes.size();
    mesh.nodes.push_back(ElementMap(mesh, whole.element).centre());
    for (unsigned int vertex = 0; vertex <= tiling.dimension; ++vertex)
    {
      const unsigned int piece = vertex == 0 ? tile : tiling.tiles.size();
      if (vertex > 0)
        tiling.tiles.push_back(whole);
      tiling.tiles[piece].element.nodes[vertex] = centre;
      poor.insert(piece);
    }
  }

  /// Returns false if nothing got better.
  bool bend_inner_edges()
  {
    bool has_improved = false;
    for (const unsigned int tile : std::set<unsigned int>(poor))
    {
      for (const Element &edge : edges_of(tiling.tiles[tile].element))
        if (fixed_edges.count(edge.key()) == 0 && quality(tile) < good_quality)
          has_improved = bend(edge) || has_improved;
      if (quality(tile) >= good_quality)
        poor.erase(tile);
    }
    return has_improved;
  }

  /// A compass search for the bulge that suits the tiles round an edge best.
  bool bend(const Element &edge)
  {
    std::vector<unsigned int> around;
    const std::vector<unsigned int> &first = tiles_at_node[edge.nodes[0]];
    const std::vector<unsigned int> &second = tiles_at_node[edge.nodes[1]];
    std::set_intersection(first.begin(), first.end(), second.begin(), second.end(),
                          std::back_inserter(around));
    // Sharing a fold between two tiles lowers this, so a stack of thin tiles passes the curve on.
    const auto penalty = [&]
    {
      double sum = 0.;
      for (const unsigned int tile : around)
        sum += std::pow(std::max(0., 3. * good_quality - quality(tile)), 2);
      return sum;
    };

    Point &bulge =
        mesh.bulges.try_emplace(edge.key(), constant_bulge(edge, {})).first->second.coefficients[0];
    const double initial = penalty();
    double best = initial;
    double step = .2 * length(mesh.nodes[edge.nodes[1]] - mesh.nodes[edge.nodes[0]]);
    for (unsigned int round = 0; round < 12; ++round)
    {
      const double before = best;
      for (unsigned int move = 0; move < 2 * tiling.dimension; ++move)
      {
        const Point kept = bulge;
        bulge += (move % 2 == 0 ? step : -step) * unit_corner(1U << move / 2);
        if (const double trial = penalty(); trial < best)
          best = trial;
        else
          bulge = kept;
      }
      if (best == before)
        step /= 3.;
    }
    poor.insert(around.begin(), around.end());
    return best < .99 * initial;
  }

  ElementMesh &mesh;
  Tiling &tiling;
  std::set<unsigned int> poor;
  std::set<PartKey> fixed_edges;
  std::vector<std::vector<unsigned int>> tiles_at_node;
};
} // namespace

void untangle(ElementMesh &mesh, Tiling &tiling)
{
  Untangler(mesh, tiling).repair();
}
} // namespace amphase
