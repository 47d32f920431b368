#pragma once

#include <amphase/base/types.h>

#include <algorithm>
#include <functional>
#include <vector>

namespace amphase::test
{
/// H₀⁽²⁾(kr) in a plane, and otherwise exp(−ikr)/r.
inline Complex point_wave(const Dimension dimension, const double wavenumber, const double distance)
{
  const double phase = wavenumber * distance;
  return dimension == Dimension::planar ? Complex(::j0(phase), -::y0(phase))
                                        : std::polar(1. / distance, -phase);
}

/// Outgoing multipoles about the origin, cylindrical in 2D and otherwise spherical, and the fields
/// of a ball there that are made of them.
class PartialWaves
{
public:
  PartialWaves(const Dimension dimension, const double wavenumber, const double radius)
      : planar(dimension == Dimension::planar), k(wavenumber), ka(wavenumber * radius)
  {
  }

  /// On the ball, the pressure is `value` times Pₙ(cos θ), or cos nθ in 2D, with θ from `axis`.
  void add_pressure(const unsigned int n, const Point &axis, const Complex value)
  {
    terms.push_back({n, axis, value / outgoing(n, ka)});
  }

  /// The same for the outward velocity, in a fluid of that ρc.
  void add_velocity(const unsigned int n, const Point &axis, const Complex value,
                    const double impedance)
  {
    terms.push_back({n, axis, -imaginary_unit * impedance * value / outgoing_slope(n)});
  }

  /// What the ball scatters of the wave `amplitude` exp(−ik `direction`·x).
  void scatter_plane_wave(const Point &direction, const double amplitude, const bool is_rigid)
  {
    for (unsigned int n = 0; n < term_count(); ++n)
      scatter(n, direction, amplitude * std::pow(-imaginary_unit, n), is_rigid);
  }

  /// The same for a sphere on which each partial wave of the total pressure has a given r ∂p/∂r /
  /// p.
  void scatter_plane_wave(const Point &direction,
                          const std::function<double(unsigned int)> &slope_of)
  {
    for (unsigned int n = 0; n < term_count(); ++n)
    {
      const Complex on_ball = slope_of(n) * outgoing(n, ka) - ka * outgoing_slope(n);
      terms.push_back(
          {n, direction, -std::pow(-imaginary_unit, n) * weight(n) * on_ball.real() / on_ball});
    }
  }

  /// And of `amplitude` exp(−ikr)/r, or `amplitude` H₀⁽²⁾(kr), from two radii away or more.
  void scatter_point_wave(const Point &source, const double amplitude, const bool is_rigid)
  {
    const Complex factor = planar ? Complex(amplitude) : -imaginary_unit * k * amplitude;
    for (unsigned int n = 0; n < term_count(); ++n)
      scatter(n, source / length(source), factor * outgoing(n, k * length(source)), is_rigid);
  }

  Complex pressure(const Point &position) const
  {
    const double r = length(position);
    Complex sum;
    for (const Term &term : terms)
      sum += term.factor * outgoing(term.order, k * r) * angular(term, position / r);
    return sum;
  }

  /// F in p = F exp(−ikr)/r, or F exp(−ikr)/√r in 2D.
  Complex far_field(const Point &direction) const
  {
    Complex sum;
    for (const Term &term : terms)
      sum += term.factor * std::pow(imaginary_unit, term.order) * angular(term, direction);
    return sum * (planar ? std::sqrt(2. * imaginary_unit / (pi * k)) : imaginary_unit / k);
  }

  /// Into all space, in a fluid of that ρc. Only terms of one order interfere.
  double power(const double impedance) const
  {
    double sum = 0.;
    for (const Term &a : terms)
      for (const Term &b : terms)
        if (a.order == b.order)
          sum += (a.factor * std::conj(b.factor)).real() * angular(a, b.axis) / weight(a.order);
    return sum * (planar ? 4. / k : 4. * pi / (k * k)) / (2. * impedance);
  }

private:
  struct Term
  {
    unsigned int order;
    Point axis;
    Complex factor;
  };

  unsigned int term_count() const { return static_cast<unsigned int>(1.3 * ka) + 14; }

  double weight(const unsigned int n) const { return planar ? std::min(n + 1., 2.) : 2. * n + 1.; }

  double angular(const Term &term, const Point &direction) const
  {
    const double cosine = std::clamp(dot(term.axis, direction), -1., 1.);
    return planar ? std::cos(term.order * std::acos(cosine)) : std::legendre(term.order, cosine);
  }

  Complex outgoing(const unsigned int n, const double x) const
  {
    return planar ? Complex(std::cyl_bessel_j(n, x), -std::cyl_neumann(n, x))
                  : Complex(std::sph_bessel(n, x), -std::sph_neumann(n, x));
  }

  Complex outgoing_slope(const unsigned int n) const
  {
    return n / ka * outgoing(n, ka) - outgoing(n + 1, ka);
  }

  /// The regular wave is the outgoing one's real part.
  void scatter(const unsigned int n, const Point &axis, const Complex incident, const bool is_rigid)
  {
    const Complex on_ball = is_rigid ? outgoing_slope(n) : outgoing(n, ka);
    terms.push_back({n, axis, -incident * weight(n) * on_ball.real() / on_ball});
  }

  bool planar;
  double k;
  double ka;
  std::vector<Term> terms;
};
} // namespace amphase::test
