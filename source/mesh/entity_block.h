#pragma once

#include "mesh/space.h"

namespace amphase
{
/// Indices along the unit coordinates.
using TensorIndex = std::array<unsigned int, 3>;

/// The vertices, edges, faces and inside of a cell: its *entities*. Each is named by its node of
/// FE_Q(2), which all cells that have it share. An entity's place is that node's tensor index: 1 in
/// the directions along which it extends, and 0 or 2 in the others.
class EntityBlock
{
public:
  static constexpr int unknown = -1;

  /// How a cell's directions run through an entity, against the order that all its cells agree on.
  struct Turn
  {
    /// A node's index along the entity's direction `a`, from its indices in a cell of this degree.
    unsigned int agreed_index(const unsigned int a, const TensorIndex &index,
                              const unsigned int degree) const
    {
      return is_reversed[a] ? degree - index[directions[a]] : index[directions[a]];
    }

    /// The cell's directions, in that order; `count` of them.
    std::array<unsigned int, 3> directions{};
    std::array<bool, 3> is_reversed{};
    unsigned int count = 0;
  };

  /// Of a cell of the quadratic space.
  EntityBlock(const Space &quadratic, std::size_t c);

  /// Of the cell's parent, as far as this cell's entities hang from them; the rest is `unknown`.
  EntityBlock of_parent(const CellKey &key) const;

  unsigned int count() const { return quadratic->dim == 3 ? 27 : 9; }
  int at(const TensorIndex &place) const { return entities[flat(place)]; }
  Turn turn_at(const TensorIndex &place) const;

  static unsigned int flat(const TensorIndex &place)
  {
    return place[0] + 3 * place[1] + 9 * place[2];
  }
  static TensorIndex place_of(const unsigned int flat)
  {
    return {flat % 3, flat / 3 % 3, flat / 9};
  }

private:
  int master_at(const TensorIndex &in_parent, const TensorIndex &hanging, const CellKey &key) const;

  const Space *quadratic;
  std::array<int, 27> entities{};
};
} // namespace amphase
