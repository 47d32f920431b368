#pragma once

#include "field/exterior/kernels.h"

namespace amphase
{
/// Over a ground with an impedance, a point's image is that in a rigid plane, and a line of images
/// that runs on down from it, weighted by −2α exp(−αs).
struct ImageLine
{
  /// The unit vector away from the fluid.
  Point down;
  /// α
  Complex coefficient;

  /// What a point source or a line source sends to the line from `image`, the target's image.
  WaveValue radiation(const SurfaceSource &source, const Point &image, Complex k,
                      Dimension dimension) const;
};
} // namespace amphase
