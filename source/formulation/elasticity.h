#pragma once

#include "formulation/weak_form.h"

#include <amphase/model/solid.h>

/// Isotropic linear elasticity. Two-dimensional bodies are in plane strain; when axisymmetric, the
/// third direction is the hoop.
namespace amphase::elasticity
{
/// The strain of the displacement f e, where e is the unit vector along `component`.
/// `inverse_radius` is zero unless axisymmetric. There, with an azimuthal `order` m, the hoop
/// component and the last two strains go as sin mθ, and all else as cos mθ.
template <typename Number, typename Coordinate>
Symmetric<Number> strain(const unsigned int component, const Number f,
                         const Vector3<Number> &gradient, const Coordinate inverse_radius,
                         const unsigned int order = 0)
{
  const Number by_radius = inverse_radius * f;
  const Number turning = static_cast<double>(order) * by_radius;
  if (component == 0)
    return {gradient[0], 0., by_radius, 0.5 * gradient[1], 0.5 * (gradient[2] - turning), 0.};
  if (component == 1)
    return {0., gradient[1], 0., 0.5 * gradient[0], 0., 0.5 * (gradient[2] - turning)};
  return {0., 0., gradient[2] + turning, 0., 0.5 * (gradient[0] - by_radius), 0.5 * gradient[1]};
}

template <typename Modulus, typename Number>
auto stress(const Modulus lame, const Modulus shear, const Symmetric<Number> &strain)
{
  Symmetric<decltype(lame * strain[0])> result;
  const auto pressure = lame * (strain[0] + strain[1] + strain[2]);
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = 2. * shear * strain[i] + (i < 3 ? pressure : 0.);
  return result;
}

/// ½ ω Im(σ : ε̄), with the strain of Hooke's law. The first three components are the normal ones.
inline double dissipation(const std::array<Complex, 6> &stress, const Solid &solid,
                          const double omega)
{
  const Complex young = solid.young_modulus * Complex(1., solid.loss_factor);
  double squares = 0.;
  for (std::size_t i = 0; i < stress.size(); ++i)
    squares += (i < 3 ? 1. : 2.) * std::norm(stress[i]);
  const double trace_square = std::norm(stress[0] + stress[1] + stress[2]);
  return 0.5 * omega * std::imag(1. / std::conj(young)) *
         ((1. + solid.poisson_ratio) * squares - solid.poisson_ratio * trace_square);
}
} // namespace amphase::elasticity
