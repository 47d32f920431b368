#include "geometry/gmsh_program/meshing.h"

#include "geometry/gmsh/exchange.h"
#include "geometry/gmsh_program/creases.h"
#include "geometry/gmsh_program/grading.h"
#include "geometry/gmsh_program/node_places.h"

#include <gmsh.h>

#include <algorithm>
#include <set>

namespace amphase
{
namespace
{
/// Relative. Gmsh is not asked to integrate more precisely than the coordinates are known.
constexpr double coordinate_round_off = 1e-12;
/// Copies of one curve must agree, though a kink lies halfway between nodes but for round-off.
constexpr double halfway_bias = 1.001;
/// If kinks multiply the edges by more, cells are graded. Less would regrade ordinary meshes.
constexpr double graded_edge_ratio = 2.;

bool has_elements(const int dimension)
{
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, dimension);
  return !types.empty();
}

/// Far from the origin, round-off keeps Gmsh from its usual precision, and each arc takes seconds.
void allow_for_round_off()
{
  Point lower;
  Point upper;
  gmsh::model::getBoundingBox(-1, -1, lower[0], lower[1], lower[2], upper[0], upper[1], upper[2]);
  const double own = number_option("Mesh.LcIntegrationPrecision");
  gmsh::option::setNumber(
      "Mesh.LcIntegrationPrecision",
      std::max(own, coordinate_round_off * length(lower) / length(upper - lower)));
}

void set_sizes_for(const unsigned int attempt)
{
  if (attempt == 0)
    return;
  // For each attempt. More elements fold less often, and leave less to the adaptive refinement.
  constexpr std::array<double, meshing_attempts> elements_per_turn{{0., 7., 12., 20.}};
  const double own = number_option("Mesh.MeshSizeFromCurvature");
  gmsh::option::setNumber("Mesh.MeshSizeFromCurvature",
                          std::max(own + attempt, elements_per_turn.at(attempt)));
  gmsh::option::setNumber("Mesh.MeshSizeMin", 0.);
}

/// Puts each kink in the place of the nearest of a curve's inner nodes. So their number stays, as
/// transfinite surfaces need, unless kinks lie closer together than nodes.
std::vector<Parameters> inner_nodes_through(const std::vector<double> &kinks, const int curve,
                                            const std::set<double> &old)
{
  const auto position = [&](const double parameter) {
    return position_on(1, curve, {{parameter, 0.}});
  };
  std::set<double> inner(std::next(old.begin()), std::prev(old.end()));
  for (const double kink : kinks)
  {
    const auto above = old.upper_bound(kink);
    const Point corner = position(kink);
    const bool takes_above = length(position(*above) - corner) <
                             halfway_bias * length(position(*std::prev(above)) - corner);
    inner.erase(takes_above ? *above : *std::prev(above));
  }
  inner.insert(kinks.begin(), kinks.end());
  std::vector<Parameters> nodes;
  nodes.reserve(inner.size());
  for (const double parameter : inner)
    nodes.push_back({{parameter, 0.}});
  return nodes;
}

void put_nodes_at(const Kinks &kinks, const int curve)
{
  const ParameterBox bounds = bounds_of(1, curve);
  const NodePlaces places(1, curve, kinks);
  const std::vector<ModelNode> inner = nodes_of(1, curve, false);
  std::set<double> old{bounds.lower[0], bounds.upper[0]};
  for (const ModelNode &node : inner)
    old.insert(places.of({node.number})[0][0]);

  std::vector<ModelNode> ends = nodes_of(1, curve, true);
  ends.erase(ends.begin(), ends.begin() + long(inner.size()));
  if (ends.empty())
    return;
  const Point start = position_on(1, curve, bounds.lower);
  if (length(ends.back().position - start) < length(ends.front().position - start))
    std::swap(ends.front(), ends.back());

  gmsh::model::mesh::clear({{1, curve}});
  std::vector<std::size_t> lines{ends.front().number};
  for (const std::size_t node : add_nodes(1, curve, inner_nodes_through(kinks[0], curve, old)))
    lines.insert(lines.end(), 2, node);
  lines.push_back(ends.back().number);
  gmsh::model::mesh::addElementsByType(curve, gmsh::model::mesh::getElementType("Line", 1), {},
                                       lines);
}

void put_nodes_at_corners(const ModelKinks &kinks)
{
  const EdgeCount before = count_edges();
  for (const auto &[entity, values] : kinks)
    if (entity.first == 1)
      put_nodes_at(values, entity.second);
  // An outline of many points, such as a coast, asks for no small cells away from it.
  if (count_edges().count > graded_edge_ratio * before.count)
    grade_from_curves(before.longest);
}
} // namespace

void mesh_model(const int dimension, const unsigned int attempt, const ModelKinks &kinks)
{
  const bool is_meshed = has_elements(dimension);
  if (is_meshed && ((attempt == 0 && kinks.empty()) || has_discrete_surface()))
    return;
  gmsh::option::setNumber("Mesh.ElementOrder", 1);
  gmsh::option::setNumber("Mesh.HighOrderOptimize", 0);
  allow_for_round_off();
  set_sizes_for(attempt);
  // Gmsh makes the dimension that it is asked for anew, and keeps the lower ones that it has.
  if (is_meshed || !kinks.empty())
    gmsh::model::mesh::generate(1);
  if (!kinks.empty())
    put_nodes_at_corners(kinks);
  if (const auto creased = kinks.lower_bound({2, 0}); dimension == 3 && creased != kinks.end())
  {
    gmsh::model::mesh::generate(2);
    for (auto entry = creased; entry != kinks.end(); ++entry)
      cut_along_creases(entry->first.second, entry->second);
  }
  gmsh::model::mesh::generate(dimension);
}
} // namespace amphase
