#pragma once

#include <amphase/base/types.h>

#include <array>

/// Every formulation is the weak form ∫ ∇w·C∇p − k² m w p with its own trial and test functions.
/// All of it is written in a cell's unit coordinates, so that the mapping and a layer's complex
/// stretching reach the equations through the same coefficients.
namespace amphase
{
/// A symmetric tensor, in the order 00, 11, 22, 01, 02, 12.
template <typename Number>
using Symmetric = std::array<Number, 6>;

template <typename A, typename B>
auto multiply(const Symmetric<A> &t, const Vector3<B> &v)
{
  return Vector3<decltype(t[0] * v[0])>(t[0] * v[0] + t[3] * v[1] + t[4] * v[2],
                                        t[3] * v[0] + t[1] * v[1] + t[5] * v[2],
                                        t[4] * v[0] + t[5] * v[1] + t[2] * v[2]);
}

template <typename A, typename B>
auto contract(const Symmetric<A> &a, const Symmetric<B> &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + 2. * (a[3] * b[3] + a[4] * b[4] + a[5] * b[5]);
}

/// A function and its derivatives at one point.
template <typename Number>
struct Jet
{
  Number value{};
  Vector3<Number> gradient;
  Symmetric<Number> hessian{};
};

/// The equation at one point.
struct Coefficients
{
  /// m, times the quadrature weight.
  Complex weight;
  /// C / m
  Symmetric<Complex> metric{};
  /// (∇·C) / m
  ComplexVector drift;
  Complex wavenumber_squared;
  /// τ d: the test function v becomes v + τ d·∇v on the strong residual.
  Point upwind;

  /// (∇·C∇f) / m
  template <typename Number>
  Complex laplacian(const Jet<Number> &f) const
  {
    return contract(metric, f.hessian) + dot(drift, f.gradient);
  }
};

/// The integrand weight · (v·`value` + ∇v·`flux` − (τ d·∇v)·`strong`).
struct Integrand
{
  Complex value;
  ComplexVector flux;
  Complex strong;
};

/// How an integrand changes with a trial function f.
struct Linearisation
{
  Complex value_by_value;
  ComplexVector value_by_gradient;
  ComplexVector flux_by_value;
  /// The factor on C∇f / m.
  Complex flux_by_flux;
  Complex strong_by_value;
  ComplexVector strong_by_gradient;
  Complex strong_by_laplacian;
};
} // namespace amphase
