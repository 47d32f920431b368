#pragma once

#include "formulation/weak_form.h"

#include <gtest/gtest.h>

#include <functional>

namespace amphase::test
{
inline constexpr std::array<Point, 3> axes{Point(1., 0., 0.), Point(0., 1., 0.), Point(0., 0., 1.)};

/// The value and central differences, whose error is about 1e-7 for functions of unit scale.
template <typename Number>
Jet<Number> jet_of(const std::function<Number(const Point &)> &f, const Point &x)
{
  constexpr double h = 1e-4;
  const auto slope = [&](const unsigned int i, const Point &at)
  { return (f(at + h * axes[i]) - f(at - h * axes[i])) / (2. * h); };
  const auto second = [&](const unsigned int i, const unsigned int j)
  { return (slope(i, x + h * axes[j]) - slope(i, x - h * axes[j])) / (2. * h); };
  return {f(x),
          {slope(0, x), slope(1, x), slope(2, x)},
          {second(0, 0), second(1, 1), second(2, 2), second(0, 1), second(0, 2), second(1, 2)}};
}

/// f + step · change
template <typename Number>
Jet<Number> moved(Jet<Number> f, const double step, const Jet<Number> &change)
{
  f.value += step * change.value;
  f.gradient += step * change.gradient;
  for (unsigned int i = 0; i < 6; ++i)
    f.hessian[i] += step * change.hessian[i];
  return f;
}

inline void expect_near(const Integrand &found, const Integrand &expected, const double tolerance)
{
  EXPECT_LT(std::abs(found.value - expected.value), tolerance) << "in the value";
  EXPECT_LT(length(found.flux - expected.flux), tolerance) << "in the flux";
  EXPECT_LT(std::abs(found.strong - expected.strong), tolerance) << "in the strong residual";
}

/// Checks `d` against a central difference of the integrand at `f`, in the direction `change`.
template <typename Number, typename Function>
void expect_derivative(const Linearisation &d, const Coefficients &c, const Function &integrand,
                       const Jet<Number> &f, const Jet<Number> &change)
{
  constexpr double h = 1e-5;
  const Integrand above = integrand(moved(f, h, change));
  const Integrand below = integrand(moved(f, -h, change));
  expect_near(
      {d.value_by_value * change.value + dot(d.value_by_gradient, change.gradient),
       change.value * d.flux_by_value + d.flux_by_flux * multiply(c.metric, change.gradient),
       d.strong_by_value * change.value + dot(d.strong_by_gradient, change.gradient) +
           d.strong_by_laplacian * c.laplacian(change)},
      {(above.value - below.value) / (2. * h), (above.flux - below.flux) / (2. * h),
       (above.strong - below.strong) / (2. * h)},
      1e-7);
}
} // namespace amphase::test
