#include "mesh/entity_table.h"

#include "base/polynomials.h"

#include <amphase/base/error.h>

#include <cassert>
#include <climits>

namespace amphase
{
namespace
{
/// A weight below this is the round-off of a zero.
constexpr double least_weight = 1e-13;

unsigned int dimension_of(const TensorIndex &place)
{
  return std::count(place.begin(), place.end(), 1U);
}

int inner_node_count(const TensorIndex &place, const unsigned int degree)
{
  return static_cast<int>(std::lround(std::pow(degree - 1, dimension_of(place))));
}

template <typename Visitor>
void for_entities(const Space &quadratic, const Visitor &visitor)
{
  for (std::size_t c = 0; c < quadratic.cell_nodes.size(); ++c)
    for (unsigned int i = 0; i < quadratic.node_count_of(c); ++i)
      visitor(c, quadratic.nodes_of(c)[i], EntityBlock::place_of(i));
}
} // namespace

EntityTable::EntityTable(const Space &quadratic, const std::vector<unsigned int> &degrees)
    : quadratic(quadratic),
      entries(quadratic.node_count), nodes{quadratic.communicator, 0, 0, 0, {}}
{
  const Communicator &communicator = quadratic.communicator;
  const int rank = communicator.rank();
  const int ranks = communicator.size();

  // The lowest rank that has a host owns the nodes, so that it can give each of them its value.
  const double none = (highest_degree + 1.) * ranks;
  std::vector<double> claims(entries.size(), none);
  std::vector<double> least_degrees(entries.size(), highest_degree);
  for_entities(
      quadratic,
      [&](const std::size_t c, const int entity, const TensorIndex &place)
      {
        const double degree = degrees[c];
        claims[entity] =
            std::min(claims[entity], (dimension_of(place) > 0 ? degree : 1.) * ranks + rank);
        quadratic.resolve(entity, [&](const int master, double)
                          { least_degrees[master] = std::min(least_degrees[master], degree); });
      });
  quadratic.combine(claims, Space::Combination::min);
  quadratic.combine(least_degrees, Space::Combination::min);
  for (std::size_t e = 0; e < entries.size(); ++e)
  {
    entries[e].host_degree = static_cast<unsigned int>(claims[e]) / ranks;
    entries[e].degree =
        std::min(entries[e].host_degree, static_cast<unsigned int>(least_degrees[e]));
  }

  std::vector<int> counts(entries.size());
  double unshared_count = 0.;
  for_entities(quadratic,
               [&](const std::size_t c, const int entity, const TensorIndex &place)
               {
                 if (dimension_of(place) > 0 && degrees[c] != entries[entity].host_degree)
                   unshared_count += inner_node_count(place, degrees[c]);
                 else if (static_cast<int>(claims[entity]) % ranks == rank)
                   counts[entity] = inner_node_count(place, degrees[c]);
               });
  const double owned = std::accumulate(counts.begin(), counts.end(), unshared_count);
  // A node has up to four complex unknowns, and Trilinos counts real ones.
  if (communicator.sum(owned) > INT_MAX / 8.)
    throw SolverError("The mesh has more nodes than Trilinos's 32-bit indices can count.");
  nodes = Layout::of_owned(communicator, static_cast<int>(owned));

  std::vector<double> first_nodes(entries.size());
  for (std::size_t e = 0; e < entries.size(); shared_count += counts[e++])
    first_nodes[e] = counts[e] > 0 ? nodes.first + shared_count : 0;
  quadratic.combine(first_nodes, Space::Combination::max);
  for (std::size_t e = 0; e < entries.size(); ++e)
    entries[e].first_node = static_cast<int>(first_nodes[e]);
}

bool EntityTable::is_host(const int entity, const EntityBlock::Turn &turn,
                          const unsigned int degree) const
{
  return turn.count == 0 || degree == entries[entity].host_degree;
}

int EntityTable::node_at(const int entity, const EntityBlock::Turn &turn,
                         const TensorIndex &index) const
{
  const Entry &entry = entries[entity];
  unsigned int offset = 0;
  for (unsigned int a = turn.count; a-- > 0;)
    offset = offset * (entry.host_degree - 1) + turn.agreed_index(a, index, entry.host_degree) - 1;
  return entry.first_node + static_cast<int>(offset);
}

bool EntityTable::is_master(const int entity, const EntityBlock::Turn &turn,
                            const TensorIndex &index) const
{
  const Entry &entry = entries[entity];
  for (unsigned int a = 0; a < turn.count && entry.degree < entry.host_degree; ++a)
  {
    const unsigned int i = turn.agreed_index(a, index, entry.host_degree);
    unsigned int j = 0;
    while (entry.pick(j) < i)
      ++j;
    if (entry.pick(j) != i)
      return false;
  }
  return !quadratic.is_hanging(entity);
}

/// Interpolates between an entity's masters and the values on the entities round it, in turn.
struct EntityTable::Expander
{
  void add(const EntityBlock &block, const TensorIndex &place, const Point &unit,
           const double factor)
  {
    assert(block.at(place) != EntityBlock::unknown);
    if (table.quadratic.is_hanging(block.at(place)))
      return add_from_parent(block, place, unit, factor);

    const Entry &entry = table.entries[block.at(place)];
    const EntityBlock::Turn turn = block.turn_at(place);
    const std::vector<double> &host_nodes = lobatto_nodes(entry.host_degree);
    const unsigned int n = entry.degree + 1;
    for (unsigned int j = 0; j < (turn.count == 0 ? 1 : turn.count == 1 ? n : n * n); ++j)
    {
      double weight = factor;
      TensorIndex index{};
      TensorIndex part = place;
      Point there = unit;
      for (unsigned int a = 0; a < turn.count; ++a)
      {
        const unsigned int d = turn.directions[a];
        const unsigned int own = a == 0 ? j % n : j / n;
        weight *= lagrange(entry, own, turn.is_reversed[a] ? 1. - unit[d] : unit[d]);
        index[d] = turn.is_reversed[a] ? entry.host_degree - entry.pick(own) : entry.pick(own);
        part[d] = index[d] == 0 ? 0 : index[d] == entry.host_degree ? 2 : 1;
        there[d] = host_nodes[index[d]];
      }
      if (std::abs(weight) < least_weight)
        continue;
      if (part != place)
        add(block, part, there, weight);
      else
      {
        Share &share = expansion[table.node_at(block.at(place), turn, index)];
        share = {share.weight + weight, &block == &parent ? 2. * there - corner : there};
      }
    }
  }

  void add_from_parent([[maybe_unused]] const EntityBlock &block, TensorIndex place,
                       const Point &unit, const double factor)
  {
    // p4est keeps the levels of all cells that touch within one.
    assert(&block != &parent);
    for (unsigned int d = 0; d < table.quadratic.dim; ++d)
      if (place[d] != 2. * corner[d])
        place[d] = 1;
    add(parent, place, 0.5 * (unit + corner), factor);
  }

  static double lagrange(const Entry &entry, const unsigned int own, const double x)
  {
    const std::vector<double> &nodes = lobatto_nodes(entry.host_degree);
    double value = 1.;
    for (unsigned int j = 0; j <= entry.degree; ++j)
      if (j != own)
        value *= (x - nodes[entry.pick(j)]) / (nodes[entry.pick(own)] - nodes[entry.pick(j)]);
    return value;
  }

  const EntityTable &table;
  const EntityBlock &parent;
  /// The vertex that the cell shares with its parent.
  Point corner;
  Expansion expansion;
};

EntityTable::Expansion EntityTable::expand(const EntityBlock &block, const EntityBlock &parent,
                                           const CellKey &key, const TensorIndex &place,
                                           const Point &unit) const
{
  assert(dimension_of(place) < quadratic.dim);
  Expander expander{
      *this, parent, Point(key.offset[0] % 2, key.offset[1] % 2, key.offset[2] % 2), {}};
  expander.add(block, place, unit, 1.);
  return std::move(expander.expansion);
}
} // namespace amphase
