#pragma once

#include "formulation/weak_form.h"

#include <algorithm>

namespace amphase
{
/// The ray through a point of a cell.
struct Ray
{
  /// The unit direction d, in unit coordinates per metre; zero where the carrier is flat.
  Point direction;
  /// |∇φ|, in rad/m.
  double slope = 0.;
  /// The cell's length along d, divided by the degree.
  double spacing = 0.;
};

/// `metric` is J⁻¹J⁻ᵀ of the real mapping.
inline Ray ray_of(const Point &phase_gradient, const Symmetric<double> &metric,
                  const unsigned int degree)
{
  const Point raised = multiply(metric, phase_gradient);
  const double slope = std::sqrt(dot(raised, phase_gradient));
  if (!(slope > 1e-100))
    return {};
  const Point direction = raised / -slope;
  return {direction, slope, 1. / (length(direction) * degree)};
}

/// τ d. Where the mesh is coarser than the waves, the equations transport A and φ along the rays,
/// and plain Galerkin is unstable. τ fades where it is finer, and where there is no ray to follow.
/// This is streamline upwinding (Brooks and Hughes, Comput. Methods Appl. Mech. Eng. 32, 199,
/// 1982), with τ = (h/2) s / (1 + s) for the node spacing h, and s a power of kh.
inline Point upwind_of(const Ray &ray, const double wavenumber, const unsigned int dim)
{
  const double peclet = wavenumber * ray.spacing;
  const double fade = std::min(1., ray.slope * ray.slope / (wavenumber * wavenumber));
  // The fourth power keeps Galerkin's small dispersion for reflected waves that the mesh resolves.
  // In space it matters more that the square damps them, which keeps multigrid fast.
  // Each is one where τ has half its full value.
  constexpr double fourth_power_at_half = 400.;
  constexpr double square_at_half = 9.;
  const double onset = dim == 2 ? peclet * peclet * peclet * peclet / fourth_power_at_half
                                : peclet * peclet / square_at_half;
  return (fade * 0.5 * ray.spacing * onset / (1. + onset)) * ray.direction;
}
} // namespace amphase
