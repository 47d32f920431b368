#include "mesh/entity_block.h"

#include "base/polynomials.h"

#include <deal.II/base/partitioner.h>

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// True for an entity itself, and for the edges and vertices round it.
bool bounds(const TensorIndex &part, const TensorIndex &whole)
{
  for (unsigned int d = 0; d < 3; ++d)
    if (whole[d] != 1 && part[d] != whole[d])
      return false;
  return true;
}
} // namespace

EntityBlock::EntityBlock(const Space &quadratic, const std::size_t c) : quadratic(&quadratic)
{
  entities.fill(unknown);
  std::copy_n(quadratic.nodes_of(c), quadratic.node_count_of(c), entities.begin());
}

EntityBlock EntityBlock::of_parent(const CellKey &key) const
{
  EntityBlock parent = *this;
  parent.entities.fill(unknown);
  for (unsigned int i = 0; i < count(); ++i)
  {
    // Those at the corner that the cell shares with its parent lie in the parent's of that place.
    const TensorIndex place = place_of(i);
    bool is_at_corner = true;
    for (unsigned int d = 0; d < quadratic->dim; ++d)
      is_at_corner = is_at_corner && (place[d] == 1 || place[d] == 2 * (key.offset[d] % 2));
    if (is_at_corner && quadratic->is_hanging(entities[i]))
      for (unsigned int j = 0; j < count(); ++j)
        if (bounds(place_of(j), place) && parent.entities[j] == unknown)
          parent.entities[j] = master_at(place_of(j), place, key);
  }
  return parent;
}

// On a hanging entity each master's shape function is a quadratic, which is known at this cell's
// nodes. Continued to a node of the parent, all vanish but that node's own.
int EntityBlock::master_at(const TensorIndex &in_parent, const TensorIndex &hanging,
                           const CellKey &key) const
{
  std::array<std::array<double, 3>, 3> factors{{{1.}, {1.}, {1.}}};
  for (unsigned int d = 0; d < quadratic->dim; ++d)
    evaluate_lagrange(2, static_cast<double>(in_parent[d]) - key.offset[d] % 2, factors[d].data());
  std::map<int, double> values;
  for (unsigned int i = 0; i < count(); ++i)
    if (const TensorIndex place = place_of(i); bounds(place, hanging))
      if (const double factor = factors[0][place[0]] * factors[1][place[1]] * factors[2][place[2]];
          factor != 0.)
        quadratic->resolve(entities[i], [&](const int master, const double weight)
                           { values[master] += factor * weight; });
  const auto own = std::find_if(values.begin(), values.end(),
                                [](const auto &value) { return value.second > 0.5; });
  assert(own != values.end() && std::abs(own->second - 1.) < 1e-9);
  return own->first;
}

// The order starts at the vertex with the lowest global number, and goes first towards the lower of
// its neighbours.
EntityBlock::Turn EntityBlock::turn_at(const TensorIndex &place) const
{
  Turn turn;
  for (unsigned int d = 0; d < quadratic->dim; ++d)
    if (place[d] == 1)
      turn.directions[turn.count++] = d;
  if (turn.count == quadratic->dim)
    return turn;

  const auto number_of = [&](const unsigned int vertex)
  {
    TensorIndex corner = place;
    for (unsigned int a = 0; a < turn.count; ++a)
      corner[turn.directions[a]] = 2 * (vertex >> a & 1U);
    return quadratic->partitioner->local_to_global(at(corner));
  };
  unsigned int lowest = 0;
  for (unsigned int vertex = 1; vertex < 1U << turn.count; ++vertex)
    if (number_of(vertex) < number_of(lowest))
      lowest = vertex;
  turn.is_reversed = {(lowest & 1U) != 0, (lowest & 2U) != 0, false};
  if (turn.count == 2 && number_of(lowest ^ 2U) < number_of(lowest ^ 1U))
  {
    std::swap(turn.directions[0], turn.directions[1]);
    std::swap(turn.is_reversed[0], turn.is_reversed[1]);
  }
  return turn;
}
} // namespace amphase
