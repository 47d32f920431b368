#pragma once

#include "equations/wave.h"

namespace amphase
{
/// Numbers the complex unknowns of a space. Hanging nodes have none, and a node has a slot only if
/// it touches the fluid or the solid that the slot belongs to.
class Unknowns
{
public:
  static constexpr int none = -1;

  /// `components` counts those of a solid's displacement. Collective.
  Unknowns(std::shared_ptr<const Space> space, unsigned int components);
  explicit Unknowns(const std::shared_ptr<const Space> &space) : Unknowns(space, space->dim) {}

  /// The local index in `layout`.
  int index(const NodeSlot &value) const { return indices[value.slot][value.node]; }
  unsigned int slot_count() const { return indices.size(); }
  /// Over all ranks. A complex unknown counts twice.
  unsigned long real_count() const { return 2UL * layout.total; }

  /// Calls `visitor(index, weight)` for the unknowns that a value is made of.
  template <typename Visitor>
  void resolve(const NodeSlot &value, const Visitor &visitor) const
  {
    space->resolve(value.node,
                   [&](const int master, const double weight) {
                     visitor(index({master, value.slot}), weight);
                   });
  }

  /// The lists of unknowns that some term couples.
  IndexLists couplings() const;

  /// One slot of an owned vector as a continuous nodal vector.
  std::vector<Complex> to_nodal(const Vector &owned, unsigned int slot) const;

  std::shared_ptr<const Space> space;
  unsigned int components;
  Layout layout;

private:
  std::vector<std::vector<int>> indices;
};

/// The values that a cell's own equation couples, slot by slot.
void values_of_cell(const Space &space, std::size_t c, unsigned int components,
                    std::vector<NodeSlot> &values);
/// The first `slots` values on a face, slot by slot.
void values_of_face(const Space &space, const CellFace &at, unsigned int slots,
                    std::vector<NodeSlot> &values);
} // namespace amphase
