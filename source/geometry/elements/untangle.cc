#include "geometry/elements/untangle.h"

#include "geometry/charts.h"
#include "geometry/elements/element_map.h"
#include "geometry/elements/jacobian_samples.h"
#include "geometry/elements/pinches.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of the trace. Less lets a shift run away along a direction that hardly matters.
constexpr double newton_damping = 1e-3;
/// Of a step that does not help. Smaller steps would gain next to nothing.
constexpr unsigned int most_halvings = 8;
/// The sweeps, and the share of the shortfall that a move may leave. More undo more folds, slowly.
constexpr unsigned int most_sweeps = 200;
constexpr double required_decrease = .998;

using Response = JacobianSamples::Response;

/// Tiles whose relative Jacobian falls below half of this are improved.
constexpr double good_jacobian = .3;
/// Where a high target is out of reach, striving for it can leave a fold that a low one removes.
constexpr double fair_jacobian = .1;
constexpr double poor_jacobian = .02;
/// A cusp or a flat corner has a Jacobian of zero at its tip, which no quadrature point touches.
constexpr double least_jacobian = -1e-4;

double shortfall(const std::vector<Response> &responses, const double target, const Point &shift)
{
  double sum = 0.;
  for (const Response &response : responses)
    sum += std::pow(std::max(0., target - response.value - dot(response.per_shift, shift)), 2);
  return sum;
}

/// A damped Newton step on the convex `shortfall`, Σ max(0, target − J)² over the samples J.
Point best_shift(const std::vector<Response> &responses, const double target)
{
  std::array<Point, 3> matrix;
  Point load;
  double trace = 0.;
  for (const auto &[value, per_shift] : responses)
    if (value < target)
    {
      for (unsigned int row = 0; row < 3; ++row)
        matrix[row] += per_shift[row] * per_shift;
      load += (target - value) * per_shift;
      trace += dot(per_shift, per_shift);
    }
  if (!(trace > 0.))
    return {};
  for (unsigned int row = 0; row < 3; ++row)
    matrix[row][row] += newton_damping * trace;
  const double before = shortfall(responses, target, {});
  Point shift = solve_symmetric(matrix, load);
  for (unsigned int halving = 0; halving < most_halvings; ++halving, shift = .5 * shift)
    if (shortfall(responses, target, shift) < before)
      return shift;
  return {};
}

/// Repairs a copy of the mesh.
class Untangler
{
public:
  Untangler(const ElementMesh &original, const Tiling &tiling, std::set<unsigned int> poor,
            const bool splits_tiles)
      : mesh(original), tiles(tiling.tiles)
  {
    for (const auto &[key, facet] : tiling.facets)
      for (const Element &part : vertices_and_edges(facet.element))
        fixed.insert(part.key());
    if (splits_tiles)
      split_pinched_tiles(mesh, tiles, fixed, poor);
    tiles_at_node = tiles_at_nodes(mesh, tiles);
    for (const unsigned int tile : poor)
      samples_of(tile);
    for (const double target : {good_jacobian, fair_jacobian, poor_jacobian})
      improve(target);
  }

  /// The least relative Jacobian, and its tile.
  std::pair<double, unsigned int> worst() const
  {
    std::pair<double, unsigned int> least{1., 0};
    for (const auto &[tile, samples] : touched)
      least = std::min(least, {samples.least(), tile});
    return least;
  }

  ElementMesh mesh;
  std::vector<Tile> tiles;

private:
  JacobianSamples &samples_of(const unsigned int tile)
  {
    return touched.try_emplace(tile, mesh, tiles[tile].element).first->second;
  }

  /// Sweeps over the free vertices and edges of the poor tiles for as long as that helps.
  void improve(const double target)
  {
    std::set<unsigned int> changed;
    for (const auto &entry : touched)
      changed.insert(entry.first);
    for (unsigned int sweep = 0; sweep < most_sweeps && !changed.empty(); ++sweep)
    {
      std::map<PartKey, Element> parts;
      for (const unsigned int tile : changed)
        if (samples_of(tile).least() < target / 2.)
          for (const Element &part : vertices_and_edges(tiles[tile].element))
            if (fixed.count(part.key()) == 0)
              parts.emplace(part.key(), part);
      changed.clear();
      for (const auto &[key, part] : parts)
        relax(part, target, changed);
    }
  }

  /// The tiles that have a vertex or edge, each with its mask for it.
  std::vector<std::pair<unsigned int, unsigned int>> tiles_around(const Element &part) const
  {
    std::vector<std::pair<unsigned int, unsigned int>> around;
    const PartKey key = part.key();
    for (const unsigned int tile : tiles_at_node[key[0]])
    {
      const Element &element = tiles[tile].element;
      unsigned int mask = 0;
      unsigned int found = 0;
      for (unsigned int vertex = 0; vertex < element.reference().vertex_count; ++vertex)
        if (element.nodes[vertex] == key[0] || element.nodes[vertex] == key[1])
        {
          mask |= element.reference().parts[vertex].mask;
          ++found;
        }
      if (found == part.reference().vertex_count &&
          element.reference().part_with(mask).dimension < 2)
        around.emplace_back(tile, mask);
    }
    return around;
  }

  void relax(const Element &part, const double target, std::set<unsigned int> &changed)
  {
    const auto around = tiles_around(part);
    std::vector<Response> responses;
    for (const auto &[tile, mask] : around)
      samples_of(tile).add_responses(mask, responses);
    const Point shift = best_shift(responses, target);
    if (!(shortfall(responses, target, shift) <
          required_decrease * shortfall(responses, target, {})))
      return;

    if (part.topology == Topology::point)
      mesh.nodes[part.nodes[0]] += shift;
    else
      mesh.bulges.try_emplace(part.key(), constant_bulge(part, {})).first->second.coefficients[0] +=
          shift;
    for (const auto &[tile, mask] : around)
    {
      samples_of(tile).apply(mask, shift);
      changed.insert(tile);
    }
  }

  /// The vertices and edges of facets.
  std::set<PartKey> fixed;
  std::map<unsigned int, JacobianSamples> touched;
  std::vector<std::vector<unsigned int>> tiles_at_node;
};
} // namespace

void untangle(ElementMesh &mesh, Tiling &tiling)
{
  std::set<unsigned int> poor;
  for (unsigned int tile = 0; tile < tiling.tiles.size(); ++tile)
    if (const Element &element = tiling.tiles[tile].element;
        ElementMap(mesh, element).is_curved() &&
        JacobianSamples(mesh, element).least() < good_jacobian / 2.)
      poor.insert(tile);
  if (poor.empty())
    return;

  // Splitting nearly always helps, but in a narrow passage it can leave too little room.
  Untangler best(mesh, tiling, poor, true);
  if (!(best.worst().first > least_jacobian))
    best = Untangler(mesh, tiling, poor, false);
  if (const auto [jacobian, tile] = best.worst(); !(jacobian > least_jacobian))
    throw BadCell(mesh, tiling.tiles[tile].element,
                  "is inverted by its curved sides. Make the mesh finer there");
  mesh = std::move(best.mesh);
  tiling.tiles = std::move(best.tiles);
}
} // namespace amphase
