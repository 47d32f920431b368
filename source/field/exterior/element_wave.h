#pragma once

#include "field/exterior/kernels.h"

namespace amphase
{
/// What a point of a surface sends along a unit vector. `green` is the Green's function and its
/// derivative at the distance, and `inverse` one over that. For an image, all may be complex.
template <typename Number>
WaveValue element_wave(const SurfaceSource &source, const Vector3<Number> &direction,
                       const Number inverse, const std::array<Complex, 2> &green, const Complex k,
                       const bool is_planar)
{
  const auto [value, first] = green;
  const Complex second = -k * k * value - (is_planar ? 1. : 2.) * inverse * first;
  const Number cosine = dot(direction, source.normal);
  const Complex dipole = -source.area * source.pressure;
  const Complex monopole = -source.area * source.slope;
  return {dipole * first * cosine + monopole * value,
          (dipole * cosine * (second - inverse * first) + monopole * first) * direction +
              (dipole * inverse * first) * source.normal};
}
} // namespace amphase
