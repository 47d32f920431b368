#pragma once

#include "postprocess/report/image.h"
#include "postprocess/sampling/extent.h"

namespace amphase::postprocess
{
/// The level of the scattered field, with the mesh drawn over it.
struct Picture
{
  Image image;
  /// The coordinates that run to the right and upward, and their ranges.
  std::array<unsigned int, 2> axes{{0, 1}};
  Box extent;
  /// In 3D, the third coordinate.
  double offset = 0.;
  /// The colour scale, in decibels.
  double top = 0.;
  double range = 0.;
};

/// Collective. In 3D it shows the slice across the coordinate `normal` through the origin, or
/// through the middle if the origin is outside.
Picture draw_picture(const Field &field, unsigned int normal, double reference_pressure);
} // namespace amphase::postprocess
