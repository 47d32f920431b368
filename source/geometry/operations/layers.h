#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <vector>

namespace amphase
{
struct LayerRequest
{
  int boundary = no_boundary;
  double thickness = 0.;
  /// True if the layer is a straight duct with rigid sides, whatever boundaries it meets.
  bool is_duct = false;
};

/// Grows layers, `cells_across` cells deep, outward from the requested boundaries. A layer cell has
/// the region of the cell it grows from. Where a layer meets another boundary or the axis, its side
/// continues that boundary. Throws InputError if a boundary is not convex.
void add_layers(CoarseMesh &mesh, const std::vector<LayerRequest> &layers,
                unsigned int cells_across);
} // namespace amphase
