#pragma once

#include <array>
#include <cmath>
#include <complex>

namespace amphase
{
using Complex = std::complex<double>;

inline constexpr double pi = 3.14159265358979323846;
inline constexpr Complex imaginary_unit{0., 1.};

/// In `axisymmetric`, x is the radius and y the axis.
enum class Dimension
{
  planar,
  axisymmetric,
  spatial
};

constexpr unsigned int coordinate_count(const Dimension dimension)
{
  return dimension == Dimension::spatial ? 3 : 2;
}

/// Three components in every dimension, so that models and plugins need no templates. In two
/// dimensions the last is zero.
template <typename Number>
struct Vector3
{
  std::array<Number, 3> components{};

  constexpr Vector3() = default;
  constexpr Vector3(const Number x, const Number y, const Number z = Number())
      : components{{x, y, z}}
  {
  }
  template <typename Other>
  constexpr explicit Vector3(const Vector3<Other> &other) : Vector3(other[0], other[1], other[2])
  {
  }

  constexpr Number &operator[](const unsigned int i) { return components[i]; }
  constexpr const Number &operator[](const unsigned int i) const { return components[i]; }
  constexpr Vector3 &operator+=(const Vector3 &other) { return *this = *this + other; }
  constexpr Vector3 &operator-=(const Vector3 &other) { return *this = *this - other; }
};

using Point = Vector3<double>;
using ComplexVector = Vector3<Complex>;

template <typename A, typename B>
constexpr auto operator+(const Vector3<A> &a, const Vector3<B> &b)
{
  return Vector3<decltype(a[0] + b[0])>(a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

template <typename A, typename B>
constexpr auto operator-(const Vector3<A> &a, const Vector3<B> &b)
{
  return Vector3<decltype(a[0] - b[0])>(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

template <typename A>
constexpr Vector3<A> operator-(const Vector3<A> &a)
{
  return {-a[0], -a[1], -a[2]};
}

template <typename Scalar, typename A>
constexpr auto operator*(const Scalar s, const Vector3<A> &a) -> Vector3<decltype(s * a[0])>
{
  return {s * a[0], s * a[1], s * a[2]};
}

template <typename A, typename Scalar>
constexpr auto operator/(const Vector3<A> &a, const Scalar s) -> Vector3<decltype(a[0] / s)>
{
  return (1. / s) * a;
}

/// Bilinear: neither side is conjugated.
template <typename A, typename B>
constexpr auto dot(const Vector3<A> &a, const Vector3<B> &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <typename A>
constexpr Vector3<A> cross(const Vector3<A> &a, const Vector3<A> &b)
{
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <typename A>
double length(const Vector3<A> &a)
{
  return std::sqrt(std::norm(a[0]) + std::norm(a[1]) + std::norm(a[2]));
}

inline Point real_part(const ComplexVector &a)
{
  return {a[0].real(), a[1].real(), a[2].real()};
}
inline Point imaginary_part(const ComplexVector &a)
{
  return {a[0].imag(), a[1].imag(), a[2].imag()};
}

/// amplitude · exp(i phase), keeping a phase that may be many turns long.
struct Polar
{
  double amplitude = 0.;
  double phase = 0.;

  Complex value() const { return {amplitude * std::cos(phase), amplitude * std::sin(phase)}; }
};
} // namespace amphase
