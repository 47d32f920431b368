#pragma once

#include "mesh/space.h"
#include "problem/problem.h"

namespace amphase
{
/// One value at one node. Slot 0 is the fluid's, and slots 1 to 3 are the displacement's.
struct NodeSlot
{
  int node = 0;
  unsigned int slot = 0;
};

/// Numbers the complex unknowns of a space. Hanging nodes have none, and a node has a slot only if
/// it touches the fluid or the solid that the slot belongs to.
class Unknowns
{
public:
  static constexpr int none = -1;

  Unknowns(std::shared_ptr<const Space> space, const Problem &problem);

  /// The local index in `layout`.
  int index(const NodeSlot &value) const { return indices[value.slot][value.node]; }
  unsigned int slot_count() const { return indices.size(); }

  /// Calls `visitor(index, weight)` for the unknowns that a value is made of.
  template <typename Visitor>
  void resolve(const NodeSlot &value, const Visitor &visitor) const
  {
    if (!space->is_hanging(value.node))
      return visitor(index(value), 1.);
    for (std::size_t m = space->masters.starts[value.node];
         m < space->masters.starts[value.node + 1]; ++m)
      visitor(index({space->masters.indices[m], value.slot}), space->master_weights[m]);
  }

  /// The values that a cell's own equation couples.
  void values_of_cell(std::size_t cell, bool is_solid, std::vector<NodeSlot> &values) const;
  /// The fluid's values on a face, then the displacement's, component by component.
  void values_of_wet_face(std::size_t cell, unsigned int face, std::vector<NodeSlot> &values) const;
  IndexLists couplings(const Problem &problem) const;

  /// One slot of an owned vector as a continuous nodal vector.
  std::vector<Complex> to_nodal(const Vector &owned, unsigned int slot) const;

  std::shared_ptr<const Space> space;
  Layout layout;

private:
  std::vector<std::vector<int>> indices;
};
} // namespace amphase
