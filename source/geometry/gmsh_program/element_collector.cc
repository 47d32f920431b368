#include "geometry/gmsh_program/element_collector.h"

#include "geometry/elements/element_map.h"
#include "geometry/gmsh_program/entities.h"

#include <amphase/base/error.h>

#include <gmsh.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Of a side's size. Its nodes, as two neighbours list them, may differ by rounding alone.
constexpr double shared_node_tolerance = 1e-6;
/// Of a side's size. A smaller bulge is round-off, and would only slow the chart.
constexpr double straight_tolerance = 1e-10;
} // namespace

ElementCollector::ElementCollector()
{
  std::vector<double> coordinates;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodes(node_numbers, coordinates, parameters, -1, -1, false, false);
  for (std::size_t i = 0; i < node_numbers.size(); ++i)
  {
    mesh.nodes.push_back(point_at(coordinates, i));
    if (!(length(mesh.nodes[i]) < 1e30))
      throw InputError("node " + std::to_string(node_numbers[i]) +
                       " has a coordinate that is not finite, or beyond 1e30.");
    if (!node_indices.emplace(node_numbers[i], i).second)
      throw InputError("node " + std::to_string(node_numbers[i]) + " is defined twice.");
  }
}

bool ElementCollector::add_entity(const int dimension, const int entity, const Groups &groups_of)
{
  std::vector<int> types;
  std::vector<std::vector<std::size_t>> numbers;
  std::vector<std::vector<std::size_t>> nodes;
  gmsh::model::mesh::getElements(types, numbers, nodes, dimension, entity);
  for (std::size_t t = 0; t < types.size(); ++t)
  {
    const ElementType &type = ElementType::of(types[t]);
    for (std::size_t i = 0; i < numbers[t].size(); ++i)
      add_element(numbers[t][i], type, &nodes[t][i * type.node_count], entity,
                  groups_of(numbers[t][i]));
  }
  return !types.empty();
}

unsigned int ElementCollector::index_of(const std::size_t node_number) const
{
  const auto entry = node_indices.find(node_number);
  if (entry == node_indices.end())
    throw InputError("an element uses node " + std::to_string(node_number) +
                     ", which is not defined.");
  return entry->second;
}

void ElementCollector::add_element(const std::size_t number, const ElementType &type,
                                   const std::size_t *const nodes, const int entity,
                                   const std::vector<int> &groups)
{
  Element element;
  element.topology = type.topology;
  element.number = number;
  element.entity = entity;
  element.nodes.fill(no_node);
  for (unsigned int vertex = 0; vertex < element.reference().vertex_count; ++vertex)
    element.nodes[vertex] = index_of(nodes[type.vertices[vertex]]);
  // OpenCASCADE has curves of no length at the poles of a sphere.
  if (type.topology == Topology::line && nodes[0] == nodes[1])
    return;
  for (unsigned int node = 1; node < type.node_count; ++node)
    if (std::find(nodes, nodes + node, nodes[node]) != nodes + node)
      throw InputError("element " + std::to_string(number) + " is flat: it uses node " +
                       std::to_string(nodes[node]) + " twice.");
  for (const ElementType::CurvedPart &curved : type.curved_parts)
    bend(element, curved, nodes);

  for (const int group : groups.empty() ? std::vector<int>{0} : groups)
  {
    element.group = std::abs(group);
    mesh.elements.push_back(element);
  }
}

void ElementCollector::bend(const Element &element, const ElementType::CurvedPart &curved,
                            const std::size_t *const nodes)
{
  const Element part = element.part(*curved.part);
  const ElementMap map(mesh, part);
  std::vector<Point> shifts;
  Point centre;
  for (const unsigned int node : curved.nodes)
    centre += shifts.emplace_back(mesh.nodes[index_of(nodes[node])]) / double(curved.nodes.size());
  if (const auto [entry, is_new] = centres.emplace(part.key(), centre); !is_new)
  {
    if (length(entry->second - centre) > shared_node_tolerance * map.size())
      throw InputError("element " + std::to_string(element.number) +
                       " and its neighbour have different nodes in the middle of a shared side.");
    return;
  }
  for (std::size_t i = 0; i < shifts.size(); ++i)
    shifts[i] -= map.position(curved.fit.points[i]);
  if (std::any_of(shifts.begin(), shifts.end(),
                  [&](const Point &shift)
                  { return length(shift) > straight_tolerance * map.size(); }))
    mesh.bulges[part.key()] = curved.fit.bulge(part, std::move(shifts));
}

std::vector<int> groups_of_entity(const int dimension, const int entity)
{
  std::vector<int> groups;
  gmsh::model::getPhysicalGroupsForEntity(dimension, entity, groups);
  return groups;
}
} // namespace amphase
