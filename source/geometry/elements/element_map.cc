#include "geometry/elements/element_map.h"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace amphase
{
namespace
{
Point polynomial(const Bulge &bulge, const double u, const double v)
{
  const bool is_edge = bulge.frame[2] == no_node;
  auto coefficient = bulge.coefficients.rbegin();
  Point sum;
  for (unsigned int row_degree = is_edge ? bulge.degree : 0; row_degree <= bulge.degree;
       ++row_degree)
  {
    Point row;
    for (unsigned int i = 0; i <= row_degree; ++i)
      row = u * row + *coefficient++;
    sum = v * sum + row;
  }
  return sum;
}

template <typename Map>
Point slope(const Map &map, Point unit, const unsigned int axis)
{
  // Balances truncation against round-off, also for small elements far from the origin.
  constexpr double step = 1e-4;
  unit[axis] += step;
  const Point ahead = map(unit);
  unit[axis] -= 2. * step;
  return (ahead - map(unit)) / (2. * step);
}

template <typename Map>
std::array<Point, 3> all_slopes(const Map &map, const Point &unit, const unsigned int dimension)
{
  return {{slope(map, unit, 0), slope(map, unit, 1),
           dimension == 3 ? slope(map, unit, 2) : Point(0., 0., 1.)}};
}

double determinant(const std::array<Point, 3> &columns)
{
  return dot(cross(columns[0], columns[1]), columns[2]);
}
} // namespace

ElementMap::ElementMap(const ElementMesh &mesh, const Element &element)
    : reference(&element.reference())
{
  for (unsigned int vertex = 0; vertex < reference->vertex_count; ++vertex)
    vertices[vertex] = mesh.nodes[element.nodes[vertex]];
  if (mesh.bulges.empty())
    return;
  for (const ReferenceElement::Part &part : reference->parts)
    if (part.dimension == 1 || part.dimension == 2)
      if (const auto entry = mesh.bulges.find(element.part(part).key()); entry != mesh.bulges.end())
        add_term(element, part, entry->second);
}

void ElementMap::add_term(const Element &element, const ReferenceElement::Part &part,
                          const Bulge &bulge)
{
  const auto mask_at = [&](const unsigned int node)
  {
    const auto vertex = std::find(element.nodes.begin(), element.nodes.end(), node);
    return reference->parts[vertex - element.nodes.begin()].mask;
  };
  Term &term = terms.emplace_back(Term{part.mask, {}, bulge});
  for (unsigned int axis = 0; axis < part.dimension; ++axis)
  {
    // What the part's barycentric coordinates lack of 1 is shared equally among them.
    const unsigned int own = mask_at(bulge.frame[axis + 1]) & ~mask_at(bulge.frame[0]);
    unsigned int sharing = 0;
    for (const unsigned int simplex : reference->simplex_masks)
      if ((simplex & own) != 0)
        sharing = simplex & part.mask;
    const double share = 1. / double(std::bitset<6>(sharing).count());
    Coordinate &coordinate = term.coordinates[axis];
    coordinate.constant = share - .5;
    for (unsigned int bit = 0; bit < coordinate.weights.size(); ++bit)
      coordinate.weights[bit] = (own >> bit & 1U) - share * (sharing >> bit & 1U);
  }
}

Point ElementMap::straight_position(const Barycentric &coordinates) const
{
  Point sum;
  for (unsigned int vertex = 0; vertex < reference->vertex_count; ++vertex)
    sum += bubble(coordinates, reference->parts[vertex].mask) * vertices[vertex];
  return sum;
}

Point ElementMap::straight_position(const Point &unit) const
{
  return straight_position(reference->barycentric(unit));
}

Point ElementMap::position(const Point &unit) const
{
  const Barycentric coordinates = reference->barycentric(unit);
  const auto value_of = [&](const Coordinate &coordinate)
  {
    return std::inner_product(coordinates.begin(), coordinates.end(), coordinate.weights.begin(),
                              coordinate.constant);
  };
  Point sum = straight_position(coordinates);
  for (const Term &term : terms)
    sum += bubble(coordinates, term.mask) *
           polynomial(term.bulge, value_of(term.coordinates[0]), value_of(term.coordinates[1]));
  return sum;
}

double ElementMap::size() const
{
  double greatest = 0.;
  for (unsigned int vertex = 1; vertex < reference->vertex_count; ++vertex)
    greatest = std::max(greatest, length(vertices[vertex] - vertices[0]));
  return greatest;
}

Point ElementMap::normal(const Point &unit) const
{
  const auto curved = [this](const Point &point) { return position(point); };
  return cross(slope(curved, unit, 0),
               reference->dimension == 2 ? slope(curved, unit, 1) : Point(0., 0., 1.));
}

std::array<Point, 3> ElementMap::slopes(const Point &unit) const
{
  return all_slopes([this](const Point &point) { return position(point); }, unit,
                    reference->dimension);
}

double ElementMap::jacobian(const Point &unit) const
{
  return determinant(slopes(unit));
}

double ElementMap::straight_jacobian(const Point &unit) const
{
  return determinant(all_slopes([this](const Point &point) { return straight_position(point); },
                                unit, reference->dimension));
}

Bulge constant_bulge(const Element &part, const Point &coefficient)
{
  return {{{part.nodes[0], part.nodes[1], part.nodes[2]}}, 0, {coefficient}};
}
} // namespace amphase
