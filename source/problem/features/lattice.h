#pragma once

#include "problem/features/piece.h"
#include "problem/features/roughness.h"
#include "problem/problem.h"

#include <functional>

/// Even lattices from edge to edge of a piece. They have millions of points, so they are placed
/// line by line, with nothing but positions and normals.
namespace amphase
{
/// Along each unit coordinate; 1 across a face.
using Counts = std::array<unsigned int, 3>;

/// Calls `visit(position, outward normal)`, the first direction running fastest. The normal is zero
/// inside a cell.
void for_lattice(const Piece &piece, unsigned int dim, const Counts &counts,
                 const std::function<void(const Point &, const Point &)> &visit);

/// The density and the compliance k²/ρ.
DataSample medium_data(const Problem &problem, const Cell &cell, const Point &position);

/// The piece's medium, or its face's datum and coefficient, in that order.
std::vector<DataSample> sample_lattice(const Problem &problem, const Piece &piece,
                                       const Counts &counts);
} // namespace amphase
