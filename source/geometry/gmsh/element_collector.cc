#include "geometry/gmsh/element_collector.h"

#include "geometry/elements/element_map.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Gmsh goes round a quadrilateral; we go row by row.
unsigned int own_vertex(const Topology topology, const unsigned int gmsh_vertex)
{
  const bool is_box = topology == Topology::quadrilateral || topology == Topology::hexahedron;
  return is_box ? gmsh_vertex ^ (gmsh_vertex >> 1U & 1U) : gmsh_vertex;
}

/// For each node after the vertices, Gmsh's vertices of the edge or face at whose centre it lies.
/// The node at the centre of a hexahedron does not shape the model, and is left out.
const std::vector<std::string> &centre_nodes(const Topology topology)
{
  static const std::array<std::vector<std::string>, 7> tables{
      {{},
       {"01"},
       {"01", "12", "20"},
       {"01", "12", "23", "30", "0123"},
       {"01", "12", "20", "30", "32", "31"},
       {"01", "02", "03", "12", "14", "25", "34", "35", "45", "0143", "0253", "1254"},
       {"01", "03", "04", "12", "15", "23", "26", "37", "45", "47", "56", "67", "0123", "0154",
        "0374", "1265", "2376", "4567"}}};
  return tables[static_cast<int>(topology)];
}
} // namespace

const GmshType &GmshType::of(const long number)
{
  static const std::map<long, GmshType> types{
      {15, {Topology::point, 1}},         {1, {Topology::line, 2}},
      {8, {Topology::line, 3}},           {2, {Topology::triangle, 3}},
      {9, {Topology::triangle, 6}},       {3, {Topology::quadrilateral, 4}},
      {16, {Topology::quadrilateral, 8}}, {10, {Topology::quadrilateral, 9}},
      {4, {Topology::tetrahedron, 4}},    {11, {Topology::tetrahedron, 10}},
      {6, {Topology::prism, 6}},          {18, {Topology::prism, 15}},
      {13, {Topology::prism, 18}},        {5, {Topology::hexahedron, 8}},
      {17, {Topology::hexahedron, 20}},   {12, {Topology::hexahedron, 27}}};
  if (const auto entry = types.find(number); entry != types.end())
    return entry->second;
  if (number == 7 || number == 14 || number == 19)
    throw InputError("the mesh has pyramids, which cannot be cut into hexahedra. Gmsh makes them "
                     "where tetrahedra meet quadrilaterals: remove Recombine there, or mesh with "
                     "tetrahedra only.");
  throw InputError("the element type " + std::to_string(number) +
                   " is not one of Gmsh's of first or second order. Save the mesh with "
                   "Mesh.ElementOrder = 2, or give the .geo file.");
}

void ElementCollector::add_node(const std::size_t number, const Point &position)
{
  if (!(length(position) < 1e30))
    throw InputError("node " + std::to_string(number) +
                     " has a coordinate that is not finite, or beyond 1e30.");
  if (!node_indices.emplace(number, mesh.nodes.size()).second)
    throw InputError("node " + std::to_string(number) + " is defined twice.");
  mesh.nodes.push_back(position);
}

unsigned int ElementCollector::index_of(const std::size_t node_number) const
{
  const auto entry = node_indices.find(node_number);
  if (entry == node_indices.end())
    throw InputError("an element uses node " + std::to_string(node_number) +
                     ", which is not defined.");
  return entry->second;
}

void ElementCollector::add_element(const std::size_t number, const GmshType &type,
                                   const std::size_t *const nodes, const int entity,
                                   const std::vector<int> &groups)
{
  if (type.topology == Topology::point)
    return;
  Element element;
  element.topology = type.topology;
  element.number = number;
  element.entity = entity;
  element.nodes.fill(no_node);
  const ReferenceElement &reference = element.reference();
  for (unsigned int vertex = 0; vertex < reference.vertex_count; ++vertex)
    element.nodes[own_vertex(type.topology, vertex)] = index_of(nodes[vertex]);
  // OpenCASCADE has curves of no length at the poles of a sphere.
  if (type.topology == Topology::line && nodes[0] == nodes[1])
    return;
  for (unsigned int node = 1; node < type.node_count; ++node)
    if (std::find(nodes, nodes + node, nodes[node]) != nodes + node)
      throw InputError("element " + std::to_string(number) + " is flat: it uses node " +
                       std::to_string(nodes[node]) + " twice.");

  const std::vector<std::string> &centres = centre_nodes(type.topology);
  for (std::size_t i = 0; i < centres.size() && reference.vertex_count + i < type.node_count; ++i)
  {
    unsigned int mask = 0;
    for (const char vertex : centres[i])
      mask |= reference.parts[own_vertex(type.topology, vertex - '0')].mask;
    const Element part = element.part(reference.part_with(mask));
    const unsigned int centre = index_of(nodes[reference.vertex_count + i]);
    const auto [entry, is_new] = centre_indices.emplace(part.key(), centre);
    if (is_new)
      bend_through(mesh, part, mesh.nodes[centre]);
    else if (length(mesh.nodes[entry->second] - mesh.nodes[centre]) >
             1e-6 * ElementMap(mesh, part).size())
      throw InputError("element " + std::to_string(number) +
                       " and its neighbour have different nodes in the middle of a shared side.");
  }

  for (const int group : groups.empty() ? std::vector<int>{0} : groups)
  {
    element.group = std::abs(group);
    mesh.elements.push_back(element);
  }
}
} // namespace amphase
