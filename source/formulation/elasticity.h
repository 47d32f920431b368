#pragma once

#include "formulation/weak_form.h"

#include <amphase/model/solid.h>

/// Isotropic linear elasticity. Two-dimensional bodies are in plane strain; when axisymmetric, the
/// third direction is the hoop.
namespace amphase::elasticity
{
/// The strain of the displacement f e, where e is the unit vector along `component`.
/// `inverse_radius` is zero unless axisymmetric.
template <typename Number>
Symmetric<Number> strain(const unsigned int component, const Number f,
                         const Vector3<Number> &gradient, const double inverse_radius)
{
  if (component == 0)
    return {gradient[0], 0., inverse_radius * f, 0.5 * gradient[1], 0.5 * gradient[2], 0.};
  if (component == 1)
    return {0., gradient[1], 0., 0.5 * gradient[0], 0., 0.5 * gradient[2]};
  return {0., 0., gradient[2], 0., 0.5 * gradient[0], 0.5 * gradient[1]};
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
} // namespace amphase::elasticity
