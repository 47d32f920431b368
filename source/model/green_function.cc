#include "model/complex_distance.h"

#include <amphase/model/point_source.h>

namespace amphase
{
namespace
{
/// Of |w|. Beyond it, the power series loses digits by cancellation.
constexpr double series_limit = 4.;
/// Of |w|. Below it, the asymptotic series diverges before it reaches round-off.
constexpr double asymptotic_limit = 16.;
/// Squared magnitudes of the terms at which the two series stop.
constexpr double negligible_series_term = 1e-36;
constexpr double negligible_asymptotic_term = 1e-30;

/// The modified Bessel functions K₀(w) and K₁(w), for Re w ≥ 0.
struct Bessel
{
  Complex k0;
  Complex k1;
};

/// Abramowitz and Stegun, 9.6.13.
Bessel by_power_series(const Complex w)
{
  constexpr double euler_gamma = 0.57721566490153286;
  // The sum over m of (H_m − ln(w/2) − γ) (w/2)^2m / m!², and minus its derivative.
  Complex factor = -std::log(0.5 * w) - euler_gamma;
  Complex term = 1.;
  Complex k0 = factor;
  Complex w_k1 = 1.;
  for (int m = 1; std::norm(term) > negligible_series_term; ++m)
  {
    term *= w * w / (4. * m * m);
    factor += 1. / m;
    k0 += term * factor;
    w_k1 += term * (1. - 2. * m * factor);
  }
  return {k0, w_k1 / w};
}

/// √(2w) exp(w) K₀ = ∫ exp(−s²) (1 + s²/2w)^(−½) ds over the real line, and likewise K₁. The
/// integrands are analytic in a wide strip, so the trapezoidal rule reaches round-off.
Bessel by_quadrature(const Complex w)
{
  // A longer step aliases, and fewer nodes cut off exp(−s²) above round-off.
  constexpr double step = 0.35;
  constexpr int node_count = 17;
  const Complex half_inverse = 0.5 / w;
  Bessel sum{0.5, 0.};
  for (int i = 1; i <= node_count; ++i)
  {
    const double square = step * step * i * i;
    const double weight = std::exp(-square);
    const Complex root = std::sqrt(1. + square * half_inverse);
    sum.k0 += weight / root;
    sum.k1 += 2. * weight * square * root;
  }
  const Complex scale = 2. * step * std::sqrt(half_inverse) * std::exp(-w);
  return {scale * sum.k0, scale * sum.k1};
}

/// Abramowitz and Stegun, 9.7.2. Its terms shrink until m = 2|w|.
Bessel by_asymptotic_series(const Complex w)
{
  const Complex inverse = 1. / w;
  Bessel term{1., 1.};
  Bessel sum = term;
  for (int m = 1; m < 2. * asymptotic_limit && std::norm(term.k1) > negligible_asymptotic_term; ++m)
  {
    const double odd_square = (2. * m - 1.) * (2. * m - 1.);
    term.k0 *= -odd_square / (8. * m) * inverse;
    term.k1 *= (4. - odd_square) / (8. * m) * inverse;
    sum.k0 += term.k0;
    sum.k1 += term.k1;
  }
  const Complex scale = std::sqrt(0.5 * pi * inverse) * std::exp(-w);
  return {scale * sum.k0, scale * sum.k1};
}

Bessel modified_bessel(const Complex w)
{
  const double square = std::norm(w);
  if (square < series_limit * series_limit)
    return by_power_series(w);
  return square < asymptotic_limit * asymptotic_limit ? by_quadrature(w) : by_asymptotic_series(w);
}
} // namespace

std::array<Complex, 2> green_at_distance(const Complex distance, const Complex wavenumber,
                                         const Dimension dimension)
{
  const Complex ik = imaginary_unit * wavenumber;
  if (dimension == Dimension::planar)
  {
    // −(i/4) H₀⁽²⁾(kr) = K₀(ikr) / 2π
    const Bessel bessel = modified_bessel(ik * distance);
    return {{bessel.k0 / (2. * pi), -ik * bessel.k1 / (2. * pi)}};
  }
  const Complex value = std::exp(-ik * distance) / (4. * pi * distance);
  return {{value, -(ik + 1. / distance) * value}};
}

WaveValue green_function(const Point &offset, const Complex wavenumber, const Dimension dimension)
{
  const double r = length(offset);
  const auto [value, slope] = green_at_distance(r, wavenumber, dimension);
  return {value, (slope / r) * offset};
}
} // namespace amphase
