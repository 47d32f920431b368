#include "problem/features/piece.h"

namespace amphase
{
std::vector<Piece> Piece::children(const unsigned int dim) const
{
  std::vector<Piece> pieces;
  for (unsigned int vertex = 0; vertex < 1U << dim; ++vertex)
    if (face == inside || (vertex >> (face / 2) & 1U) == face % 2)
      pieces.push_back({cell, key.descendant(vertex, 1), face});
  return pieces;
}

Point Piece::extents() const
{
  Point lengths = std::ldexp(1., static_cast<int>(cell->key.level) - static_cast<int>(key.level)) *
                  cell->extents;
  if (face != inside)
    lengths[face / 2] = 0.;
  return lengths;
}

double Piece::measure(const Dimension dimension) const
{
  double product = dimension == Dimension::axisymmetric ? 2. * pi * cell->centre[0] : 1.;
  for (const double length : extents().components)
    product *= length > 0. ? length : 1.;
  return product;
}
} // namespace amphase
