#include "geometry/gmsh_program/model_reader.h"

#include "geometry/elements/element_map.h"
#include "geometry/gmsh_program/cad_projection.h"
#include "geometry/gmsh_program/element_collector.h"
#include "geometry/gmsh_program/node_places.h"

#include <amphase/base/error.h>

#include <gmsh.h>

#include <algorithm>
#include <optional>
#include <set>

namespace amphase
{
namespace
{
/// Lays edges and faces on one curve or surface.
class CadFollower
{
public:
  CadFollower(const int dimension, const int entity, const ModelKinks &all_kinks)
  {
    if (is_discrete(dimension, entity) || type_of(dimension, entity) == "Plane")
      return;
    if (projection.emplace(dimension, entity); dimension == 1 && projection->is_straight())
      projection.reset();
    if (const auto entry = all_kinks.find({dimension, entity}); entry != all_kinks.end())
      places.emplace(dimension, entity, entry->second);
  }

  /// Returns the distance that remains.
  double fit(ElementCollector &collector, const Element &part)
  {
    if (!projection)
      return 0.;
    projection->start_element(ElementMap(collector.mesh, part).size());
    if (places)
    {
      std::vector<std::size_t> nodes;
      for (unsigned int vertex = 0; vertex < part.reference().vertex_count; ++vertex)
        nodes.push_back(collector.node_numbers[part.nodes[vertex]]);
      const std::vector<Parameters> corners = places->of(nodes);
      projection->confine(places->patch_around(corners), corners);
    }
    return fit_bulge(collector.mesh, part, std::ref(*projection));
  }

private:
  /// Empty for what is flat, or has no geometry.
  std::optional<CadProjection> projection;
  /// Empty if there are no kinks.
  std::optional<NodePlaces> places;
};

/// Lays the elements from `first` on, which are one entity's, on its geometry. `fitted_edges` holds
/// those that a curve or another face has placed.
void follow_cad(ElementCollector &collector, const std::size_t first, const int dimension,
                const int entity, const ModelKinks &kinks, std::set<PartKey> &fitted_edges)
{
  std::vector<Element> &elements = collector.mesh.elements;
  if (first == elements.size())
    return;
  CadFollower follower(dimension, entity, kinks);
  const bool has_geometry = !is_discrete(dimension, entity);
  for (std::size_t index = first; index < elements.size(); ++index)
  {
    Element &element = elements[index];
    if (index > first && element.number == elements[index - 1].number)
    {
      element.deviation = elements[index - 1].deviation;
      continue;
    }
    for (const ReferenceElement::Part &part : element.reference().parts)
      if (const Element piece = element.part(part);
          part.dimension == 2 || (part.dimension == 1 && fitted_edges.insert(piece.key()).second))
        element.deviation = follower.fit(collector, piece);
    element.deviation = has_geometry ? std::max(element.deviation, 0.) : -1.;
  }
}

bool has_cad_geometry()
{
  for (int dimension = 1; dimension <= 3; ++dimension)
    for (const int entity : entities_of(dimension))
      if (!is_discrete(dimension, entity))
        return true;
  return false;
}
} // namespace

ElementMesh read_gmsh_model(const unsigned int dimension, const ModelKinks &kinks)
{
  if (has_cad_geometry())
    gmsh::model::mesh::setOrder(1);

  ElementCollector collector;
  gmsh::vectorpair all_groups;
  gmsh::model::getPhysicalGroups(all_groups);
  bool has_regions = false;
  for (const auto &group : all_groups)
  {
    gmsh::model::getPhysicalName(group.first, group.second, collector.mesh.group_names[group]);
    has_regions = has_regions || group.first == int(dimension);
  }

  std::set<PartKey> fitted_edges;
  for (int entity_dimension = 1; entity_dimension <= int(dimension); ++entity_dimension)
    for (const int entity : entities_of(entity_dimension))
    {
      const std::vector<int> groups = groups_of_entity(entity_dimension, entity);
      const bool is_region = entity_dimension == int(dimension);
      if (is_region && has_regions && groups.empty())
        continue;
      const std::size_t first = collector.mesh.elements.size();
      if (!collector.add_entity(entity_dimension, entity,
                                [&](std::size_t) { return std::vector(groups); }) &&
          is_region)
        throw InputError("Gmsh made no elements in " +
                         std::string(dimension == 2 ? "surface " : "volume ") +
                         std::to_string(entity) + ".");
      if (!is_region)
        follow_cad(collector, first, entity_dimension, entity, kinks, fitted_edges);
    }
  return std::move(collector.mesh);
}
} // namespace amphase
