#pragma once

#include "mesh/entity_block.h"

namespace amphase
{
/// For each entity, its degree and the global numbers of its nodes; see `number_nodes`.
class EntityTable
{
public:
  /// A value at a point, as weights on masters, by their global numbers.
  struct Share
  {
    double weight = 0.;
    /// Where the master lies, in the cell's unit coordinates.
    Point unit;
  };
  using Expansion = std::map<int, Share>;

  /// Collective.
  EntityTable(const Space &quadratic, const std::vector<unsigned int> &degrees);

  /// This rank's nodes: those of its entities, then those that no two cells share.
  const Layout &layout() const { return nodes; }
  int first_unshared_node() const { return nodes.first + shared_count; }

  /// True if a cell of this degree has the entity's own nodes.
  bool is_host(int entity, const EntityBlock::Turn &turn, unsigned int degree) const;
  /// The node of a host cell at these indices.
  int node_at(int entity, const EntityBlock::Turn &turn, const TensorIndex &index) const;
  bool is_master(int entity, const EntityBlock::Turn &turn, const TensorIndex &index) const;

  /// The value at a point of the entity at `place`. `parent` is that of the cell with this key.
  Expansion expand(const EntityBlock &block, const EntityBlock &parent, const CellKey &key,
                   const TensorIndex &place, const Point &unit) const;

private:
  struct Entry
  {
    unsigned int host_degree = 1;
    unsigned int degree = 1;
    int first_node = 0;

    /// Which of the host's nodes along an edge stands for the j-th of the entity's own degree.
    unsigned int pick(const unsigned int j) const
    {
      return (2 * j * host_degree + degree) / (2 * degree);
    }
  };
  struct Expander;

  const Space &quadratic;
  std::vector<Entry> entries;
  Layout nodes;
  int shared_count = 0;
};
} // namespace amphase
