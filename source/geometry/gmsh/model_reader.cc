#include "geometry/gmsh/model_reader.h"

#include "geometry/elements/bulge_fit.h"
#include "geometry/elements/element_map.h"
#include "geometry/gmsh/cad_projection.h"
#include "geometry/gmsh/element_collector.h"

#include <amphase/base/error.h>

#include <gmsh.h>

#include <optional>
#include <set>

namespace amphase
{
namespace
{
std::string type_of(const int dimension, const int entity)
{
  std::string type;
  gmsh::model::getType(dimension, entity, type);
  return type;
}

/// True for an entity that came from a mesh or STL file, and so has no CAD geometry.
bool is_discrete(const std::string &type)
{
  return type.rfind("Discrete", 0) == 0;
}

void read_nodes(ElementCollector &collector)
{
  std::vector<std::size_t> numbers;
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodes(numbers, coordinates, parameters, -1, -1, false, false);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    collector.add_node(numbers[i],
                       {coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]});
}

/// Returns false if the entity has no elements.
bool read_elements(ElementCollector &collector, const int dimension, const int entity,
                   const std::vector<int> &groups)
{
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> numbers;
  std::vector<std::vector<std::size_t>> nodes;
  gmsh::model::mesh::getElements(types, numbers, nodes, dimension, entity);
  for (std::size_t t = 0; t < types.size(); ++t)
  {
    const GmshType &type = GmshType::of(types[t]);
    for (std::size_t i = 0; i < numbers[t].size(); ++i)
      collector.add_element(numbers[t][i], type, &nodes[t][i * type.node_count], entity, groups);
  }
  return !types.empty();
}

/// Lays the elements from `first` on, which are one entity's, on its geometry. `fitted_edges` holds
/// those that a curve or another face has placed.
void follow_cad(ElementMesh &mesh, const std::size_t first, const int dimension, const int entity,
                std::set<PartKey> &fitted_edges)
{
  const std::string type = type_of(dimension, entity);
  if (first == mesh.elements.size())
    return;
  const bool is_flat = type == "Line" || type == "Plane";
  std::optional<CadProjection> projection;
  if (!is_flat && !is_discrete(type))
    projection.emplace(dimension, entity);

  for (std::size_t index = first; index < mesh.elements.size(); ++index)
  {
    Element &element = mesh.elements[index];
    if (index > first && element.number == mesh.elements[index - 1].number)
    {
      element.deviation = mesh.elements[index - 1].deviation;
      continue;
    }
    element.deviation = is_discrete(type) ? -1. : 0.;
    for (const ReferenceElement::Part &part : element.reference().parts)
      if (const Element piece = element.part(part);
          (part.dimension == 2 ||
           (part.dimension == 1 && fitted_edges.insert(piece.key()).second)) &&
          projection)
      {
        projection->start_element(ElementMap(mesh, piece).size());
        element.deviation = fit_bulge(mesh, piece, std::ref(*projection));
      }
  }
}

/// Gmsh applies this option only as it saves a mesh.
void apply_scaling_factor(ElementMesh &mesh)
{
  double factor = 1.;
  gmsh::option::getNumber("Mesh.ScalingFactor", factor);
  for (Point &node : mesh.nodes)
    node = factor * node;
  for (auto &[key, bulge] : mesh.bulges)
    for (Point &coefficient : bulge.coefficients)
      coefficient = factor * coefficient;
  for (Element &element : mesh.elements)
    element.deviation *= std::abs(factor);
}
} // namespace

ElementMesh read_gmsh_model(const unsigned int dimension)
{
  gmsh::vectorpair entities;
  gmsh::model::getEntities(entities);
  std::sort(entities.begin(), entities.end());
  const bool keeps_nodes =
      std::all_of(entities.begin(), entities.end(),
                  [](const std::pair<int, int> &entity) {
                    return entity.first == 0 || is_discrete(type_of(entity.first, entity.second));
                  });
  if (!keeps_nodes)
    gmsh::model::mesh::setOrder(1);

  ElementCollector collector;
  read_nodes(collector);
  gmsh::vectorpair all_groups;
  gmsh::model::getPhysicalGroups(all_groups);
  bool has_regions = false;
  for (const auto &group : all_groups)
  {
    gmsh::model::getPhysicalName(group.first, group.second, collector.mesh.group_names[group]);
    has_regions = has_regions || group.first == int(dimension);
  }

  std::set<PartKey> fitted_edges;
  for (const auto &[entity_dimension, entity] : entities)
  {
    std::vector<int> groups;
    gmsh::model::getPhysicalGroupsForEntity(entity_dimension, entity, groups);
    const bool is_region = entity_dimension == int(dimension);
    if (entity_dimension == 0 || (is_region && has_regions && groups.empty()))
      continue;
    const std::size_t first = collector.mesh.elements.size();
    if (!read_elements(collector, entity_dimension, entity, groups) && is_region)
      throw InputError("Gmsh made no elements in " +
                       std::string(dimension == 2 ? "surface " : "volume ") +
                       std::to_string(entity) + ".");
    if (entity_dimension < int(dimension))
      follow_cad(collector.mesh, first, entity_dimension, entity, fitted_edges);
  }
  apply_scaling_factor(collector.mesh);
  return std::move(collector.mesh);
}
} // namespace amphase
