#include "geometry/gmsh_program/element_type.h"

#include <amphase/base/error.h>

#include <gmsh.h>

namespace amphase
{
namespace
{
Topology topology_of(const int number, const int dimension, const int vertex_count)
{
  for (const Topology topology : {Topology::line, Topology::triangle, Topology::quadrilateral,
                                  Topology::tetrahedron, Topology::prism, Topology::hexahedron})
    if (const ReferenceElement &reference = ReferenceElement::of(topology);
        int(reference.dimension) == dimension && int(reference.vertex_count) == vertex_count)
      return topology;
  if (dimension == 3 && vertex_count == 5)
    throw InputError("the mesh has pyramids, which cannot be cut into hexahedra. Gmsh makes them "
                     "where tetrahedra meet quadrilaterals: remove Recombine there, or mesh with "
                     "tetrahedra only.");
  throw InputError("the element type " + std::to_string(number) +
                   " is not a line, triangle, quadrilateral, tetrahedron, prism or hexahedron.");
}

/// Gmsh's lines run from −1 to 1, and its other simplices are ours.
Barycentric barycentric_of(const ReferenceElement &reference, const double *const local)
{
  Point unit;
  unsigned int axis = 0;
  for (const unsigned int count : reference.simplex_dimensions)
    for (unsigned int i = 0; i < count; ++i, ++axis)
      unit[axis] = count == 1 ? (1. + local[axis]) / 2. : local[axis];
  return reference.barycentric(unit);
}

/// Of the part inside which a node lies.
unsigned int mask_of(const Barycentric &coordinates)
{
  unsigned int mask = 0;
  for (unsigned int bit = 0; bit < coordinates.size(); ++bit)
    mask |= coordinates[bit] > 1e-9 ? 1U << bit : 0U;
  return mask;
}

Point unit_point_on(const ReferenceElement &reference, const ReferenceElement::Part &part,
                    const Barycentric &coordinates)
{
  const auto mask_at = [&](const unsigned int i) { return reference.parts[part.vertices[i]].mask; };
  Point unit;
  for (unsigned int axis = 0; axis < part.dimension; ++axis)
    unit[axis] = bubble(coordinates, mask_at(axis + 1) & ~mask_at(0));
  return unit;
}

ElementType describe(const int number)
{
  std::string name;
  int dimension = 0;
  int order = 0;
  int node_count = 0;
  int vertex_count = 0;
  std::vector<double> local;
  gmsh::model::mesh::getElementProperties(number, name, dimension, order, node_count, local,
                                          vertex_count);
  ElementType type;
  type.topology = topology_of(number, dimension, vertex_count);
  type.node_count = node_count;
  const ReferenceElement &reference = ReferenceElement::of(type.topology);
  for (const ReferenceElement::Part &part : reference.parts)
  {
    std::vector<unsigned int> nodes;
    std::vector<Point> units;
    for (std::size_t node = 0; node < type.node_count; ++node)
      if (const Barycentric coordinates = barycentric_of(reference, &local.at(dimension * node));
          mask_of(coordinates) == part.mask)
      {
        nodes.push_back(node);
        units.push_back(unit_point_on(reference, part, coordinates));
      }
    if (part.dimension == 0)
      type.vertices[part.vertices[0]] = nodes.at(0);
    if (part.dimension == 0 || part.dimension == 3 || nodes.empty())
      continue;
    // The part's bubble function takes up the rest of the order.
    const unsigned int each = order - (part.topology == Topology::triangle ? 3 : 2);
    const unsigned int degree = part.topology == Topology::quadrilateral ? 2 * each : each;
    type.curved_parts.push_back({&part, nodes, BulgeFit(part.topology, units, each, degree)});
  }
  return type;
}
} // namespace

const ElementType &ElementType::of(const int number)
{
  static std::map<int, ElementType> known;
  if (known.count(number) == 0)
    known[number] = describe(number);
  return known.at(number);
}
} // namespace amphase
