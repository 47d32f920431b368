#pragma once

#include "formulation/weak_form.h"

/// The Helmholtz equation for p = A exp(iφ), tested with w = v exp(−iφ).
///
/// With A real and both unknown this is the amplitude-phase form. With φ given and A complex it is
/// the envelope form, and with φ = 0 the pressure form.
namespace amphase::helmholtz
{
/// For real A the real and imaginary parts of `strong` are the two equations
///
///     ΔA + (k² − ∇φ·∇φ) A = 0,      A Δφ + 2 ∇A·∇φ = 0,
///
/// and `value` and `flux` make up their weak form, (∇v − iv∇φ)·(∇A + iA∇φ) − k² v A.
inline Integrand integrand(const Coefficients &c, const Jet<Complex> &A, const Jet<double> &phi)
{
  constexpr Complex i = imaginary_unit;
  const ComplexVector grad_phi = multiply(c.metric, phi.gradient);
  const ComplexVector flux = multiply(c.metric, A.gradient) + (i * A.value) * grad_phi;
  return {-i * dot(phi.gradient, flux) - c.wavenumber_squared * A.value, flux,
          c.laplacian(A) + (c.wavenumber_squared - dot(phi.gradient, grad_phi)) * A.value +
              i * (A.value * c.laplacian(phi) + 2. * dot(A.gradient, grad_phi))};
}

inline Linearisation by_amplitude(const Coefficients &c, const Jet<double> &phi)
{
  constexpr Complex i = imaginary_unit;
  const ComplexVector grad_phi = multiply(c.metric, phi.gradient);
  const Complex detuning = c.wavenumber_squared - dot(phi.gradient, grad_phi);
  Linearisation d;
  d.value_by_value = -detuning;
  d.value_by_gradient = -i * grad_phi;
  d.flux_by_value = i * grad_phi;
  d.flux_by_flux = 1.;
  d.strong_by_value = detuning + i * c.laplacian(phi);
  d.strong_by_gradient = (2. * i) * grad_phi;
  d.strong_by_laplacian = 1.;
  return d;
}

inline Linearisation by_phase(const Coefficients &c, const Jet<Complex> &A, const Jet<double> &phi)
{
  constexpr Complex i = imaginary_unit;
  const ComplexVector grad_phi = multiply(c.metric, phi.gradient);
  const ComplexVector grad_A = multiply(c.metric, A.gradient);
  Linearisation d;
  d.value_by_gradient = (2. * A.value) * grad_phi - i * grad_A;
  d.flux_by_flux = i * A.value;
  d.strong_by_gradient = (2. * i) * grad_A - (2. * A.value) * grad_phi;
  d.strong_by_laplacian = i * A.value;
  return d;
}

/// Adds a source, given as the integrand for the test function w, and its derivative by φ.
inline void add_source(const Integrand &source, const Jet<double> &phi, Integrand &sum,
                       Linearisation &by_phi)
{
  constexpr Complex i = imaginary_unit;
  const Complex turn = std::polar(1., -phi.value);
  const ComplexVector flux = turn * source.flux;
  const Complex value = turn * source.value - i * dot(phi.gradient, flux);
  const Complex strong = turn * source.strong;
  sum.value += value;
  sum.flux += flux;
  sum.strong += strong;
  by_phi.value_by_value -= i * value;
  by_phi.value_by_gradient -= i * flux;
  by_phi.flux_by_value -= i * flux;
  by_phi.strong_by_value -= i * strong;
}
} // namespace amphase::helmholtz
