#include "geometry/elements/reference_element.h"

#include <algorithm>
#include <bitset>
#include <cassert>

namespace amphase
{
namespace
{
using Part = ReferenceElement::Part;

Topology topology_with(const unsigned int dimension, const std::size_t vertex_count)
{
  if (dimension < 2)
    return dimension == 0 ? Topology::point : Topology::line;
  if (dimension == 2)
    return vertex_count == 3 ? Topology::triangle : Topology::quadrilateral;
  if (vertex_count == 4)
    return Topology::tetrahedron;
  return vertex_count == 6 ? Topology::prism : Topology::hexahedron;
}

void add_vertices(ReferenceElement &element)
{
  for (unsigned int vertex = 0; vertex < element.vertex_count; ++vertex)
  {
    Part &part = element.parts.emplace_back();
    part.vertices = {vertex};
    unsigned int rest = vertex;
    unsigned int first_bit = 0;
    unsigned int first_axis = 0;
    for (const unsigned int dimension : element.simplex_dimensions)
    {
      const unsigned int corner = rest % (dimension + 1);
      part.mask |= 1U << (first_bit + corner);
      if (corner > 0)
        part.centre[first_axis + corner - 1] = 1.;
      rest /= dimension + 1;
      first_bit += dimension + 1;
      first_axis += dimension;
    }
  }
}

void add_parts(ReferenceElement &element, const unsigned int dimension)
{
  const std::size_t simplex_count = element.simplex_dimensions.size();
  for (unsigned int mask = 0; mask < 1U << (element.dimension + simplex_count); ++mask)
  {
    Part part;
    for (unsigned int vertex = 0; vertex < element.vertex_count; ++vertex)
      if ((element.parts[vertex].mask & ~mask) == 0)
      {
        part.vertices.push_back(vertex);
        part.centre += element.parts[vertex].centre;
      }
    if (part.vertices.empty() || std::bitset<6>(mask).count() != dimension + simplex_count)
      continue;
    part.mask = mask;
    part.dimension = dimension;
    part.topology = topology_with(dimension, part.vertices.size());
    part.centre = part.centre / double(part.vertices.size());
    element.parts.push_back(part);
  }
}

ReferenceElement product_of(const std::vector<unsigned int> &simplex_dimensions)
{
  ReferenceElement element;
  element.simplex_dimensions = simplex_dimensions;
  element.vertex_count = 1;
  for (const unsigned int dimension : simplex_dimensions)
  {
    const std::size_t first_bit = element.dimension + element.simplex_masks.size();
    element.simplex_masks.push_back(((2U << dimension) - 1) << first_bit);
    element.dimension += dimension;
    element.vertex_count *= dimension + 1;
  }
  add_vertices(element);
  for (unsigned int dimension = 1; dimension <= element.dimension; ++dimension)
    add_parts(element, dimension);
  return element;
}
} // namespace

const ReferenceElement &ReferenceElement::of(const Topology topology)
{
  static const std::array<ReferenceElement, 7> elements{
      {product_of({}), product_of({1}), product_of({2}), product_of({1, 1}), product_of({3}),
       product_of({2, 1}), product_of({1, 1, 1})}};
  return elements[static_cast<int>(topology)];
}

Barycentric ReferenceElement::barycentric(const Point &unit) const
{
  Barycentric coordinates{};
  unsigned int bit = 0;
  unsigned int axis = 0;
  for (const unsigned int count : simplex_dimensions)
  {
    double &first = coordinates[bit++];
    first = 1.;
    for (unsigned int i = 0; i < count; ++i)
      first -= coordinates[bit++] = unit[axis++];
  }
  return coordinates;
}

const Part &ReferenceElement::part_with(const unsigned int mask) const
{
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const Part &part) { return part.mask == mask; });
  assert(found != parts.end());
  return *found;
}

std::vector<Point> ReferenceElement::lattice(const unsigned int steps) const
{
  std::vector<Point> points;
  for (unsigned int k = 0; k <= (dimension > 2 ? steps : 0); ++k)
    for (unsigned int j = 0; j <= (dimension > 1 ? steps : 0); ++j)
      for (unsigned int i = 0; i <= steps; ++i)
      {
        const Point unit = Point(i, j, k) / double(steps);
        const Barycentric coordinates = barycentric(unit);
        if (*std::min_element(coordinates.begin(), coordinates.end()) > -1e-12)
          points.push_back(unit);
      }
  return points;
}
} // namespace amphase
