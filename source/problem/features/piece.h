#pragma once

#include "mesh/cell.h"

namespace amphase
{
/// A cell or one of its descendants, which the mesh need not have: its inside, or one of its faces.
struct Piece
{
  static constexpr unsigned int inside = 6;

  /// The pieces of the same kind, one level down.
  std::vector<Piece> children(unsigned int dim) const;
  /// Its length along each unit coordinate; zero across a face.
  Point extents() const;
  /// Its length, area or volume, as that of a box.
  double measure(Dimension dimension) const;

  const Cell *cell = nullptr;
  CellKey key;
  unsigned int face = inside;
};
} // namespace amphase
