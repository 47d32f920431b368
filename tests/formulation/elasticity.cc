#include "formulation/elasticity.h"

#include "formulation/differences.h"

namespace amphase::test
{
namespace
{
constexpr Point place(0.7, -0.4, 0.5);

Symmetric<double> strain_of(const std::function<Point(const Point &)> &displacement,
                            const double inverse_radius = 0.)
{
  Symmetric<double> sum{};
  for (unsigned int axis = 0; axis < 3; ++axis)
  {
    const Jet<double> u =
        jet_of<double>([&](const Point &x) { return displacement(x)[axis]; }, place);
    const Symmetric<double> part = elasticity::strain(axis, u.value, u.gradient, inverse_radius);
    for (unsigned int i = 0; i < 6; ++i)
      sum[i] += part[i];
  }
  return sum;
}

template <typename Number>
void expect_tensor(const Symmetric<Number> &found, const Symmetric<Number> &expected)
{
  for (unsigned int i = 0; i < 6; ++i)
    EXPECT_LT(std::abs(found[i] - expected[i]), 1e-6) << "in component " << i;
}

TEST(Elasticity, ARigidMotionHasNoStrain)
{
  const auto motion = [](const Point &x) { return Point(1., 2., 3.) + cross({4., 5., 6.}, x); };
  expect_tensor(strain_of(motion), {});
}

TEST(Elasticity, TheStrainIsTheSymmetricGradient)
{
  const auto linear = [](const Point &x)
  { return Point(x[0] + 8. * x[1], 2. * x[1] + 12. * x[2], 3. * x[2] + 10. * x[0]); };
  expect_tensor(strain_of(linear), {1., 2., 3., 4., 5., 6.});
}

/// Lamé's thick tube, with the radial displacement 1/r.
TEST(Elasticity, ATubeStretchesItsHoop)
{
  const double r = place[0];
  const auto widening = [](const Point &x) { return Point(1. / x[0], 3.); };
  expect_tensor(strain_of(widening, 1. / r), {-1. / (r * r), 0., 1. / (r * r), 0., 0., 0.});
}

TEST(Elasticity, ARodAndAShearedBlockShowTheirModuli)
{
  const Complex young(200., 4.);
  constexpr double poisson = 0.3;
  const Complex shear = young / (2. * (1. + poisson));
  const Complex lame = 2. * shear * poisson / (1. - 2. * poisson);
  expect_tensor(elasticity::stress(lame, shear, Symmetric<double>{-poisson, 1., -poisson}),
                {0., young, 0., 0., 0., 0.});
  expect_tensor(elasticity::stress(lame, shear, Symmetric<double>{0., 0., 0., 0.5, 1., 1.5}),
                {0., 0., 0., shear, 2. * shear, 3. * shear});
}
} // namespace
} // namespace amphase::test
