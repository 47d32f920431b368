#pragma once

#include <amphase/discretization/field.h>

namespace amphase::postprocess
{
/// A corner of a triangle inside one cell.
struct SlicePoint
{
  Point unit;
  Point position;
};

using SliceTriangle = std::array<SlicePoint, 3>;

/// Triangles that cover a cell's cut with the plane on which coordinate `normal` equals `offset`.
/// They come from `steps` pieces along each edge of the cell.
std::vector<SliceTriangle> slice_cell(const Field &field, std::size_t cell, unsigned int steps,
                                      unsigned int normal, double offset);
} // namespace amphase::postprocess
