#include "formulation/differences.h"
#include "formulation/eikonal.h"
#include "formulation/stabilisation.h"

namespace amphase::test
{
namespace
{
/// A cell of 2 m by 0.5 m, and in its unit coordinates the wave that travels along (0.6, 0.8) with
/// k = 5 rad/m.
constexpr Symmetric<double> metric{0.25, 4., 0., 0., 0., 0.};
constexpr Point phase_gradient(-3. * 2., -4. * 0.5);

TEST(Ray, FollowsTheWaveThroughALongCell)
{
  const Ray ray = ray_of(phase_gradient, metric, 3);
  EXPECT_NEAR(ray.slope, 5., 1e-14);
  EXPECT_LT(length(ray.direction - Point(0.6 / 2., 0.8 / 0.5)), 1e-14);
  EXPECT_NEAR(ray_of({-7., 0.}, metric, 3).spacing, 2. / 3., 1e-14);
  EXPECT_NEAR(ray_of({0., 7.}, metric, 2).spacing, 0.5 / 2., 1e-14);
}

TEST(Upwind, IsZeroWhereTheCarrierIsFlat)
{
  const Ray none = ray_of({}, metric, 2);
  EXPECT_EQ(length(upwind_of(none, 5., 2)), 0.);
  EXPECT_EQ(length(eikonal::upwind(none)), 0.);
}

/// τ = h/2 turns Galerkin's central difference into the one-sided one.
TEST(Upwind, IsHalfTheSpacingOnCoarseCellsAndFadesOnFineOnes)
{
  const Point along(0.6, 0.8);
  for (const unsigned int dim : {2, 3})
  {
    const auto share = [&](const double slope, const double spacing) {
      return dot(upwind_of({along, slope, spacing}, 1., dim), along) / (0.5 * spacing);
    };
    EXPECT_NEAR(share(1., 1e4), 1., 1e-6);
    EXPECT_NEAR(share(2., 1e4), 1., 1e-6);
    EXPECT_NEAR(share(0.5, 1e4), 0.25, 1e-6);
    EXPECT_NEAR(std::log2(share(1., 2e-3) / share(1., 1e-3)), dim == 2 ? 4. : 2., 1e-3);
  }
  EXPECT_LT(length(eikonal::upwind({along, 1., 3.}) - 1.5 * along), 1e-14);
}

TEST(Eikonal, MeasuresTheSlopeAgainstTheWavenumber)
{
  Coefficients c;
  std::copy(metric.begin(), metric.end(), c.metric.begin());
  const Jet<double> phi{1., phase_gradient, {}};
  const Ray ray = ray_of(phi.gradient, metric, 2);
  expect_near(eikonal::integrand(c, phi, ray, 5., 0.), {}, 1e-14);
  // The flux is ε ∇φ = 0.1 (−3, −4), in unit coordinates.
  expect_near(eikonal::integrand(c, phi, ray, 7., 0.1), {2., {-0.3 / 2., -0.4 / 0.5}, -2.}, 1e-14);
}

TEST(Eikonal, TheDerivativeMatchesDifferences)
{
  const Symmetric<double> skewed{1.2, 0.9, 1.5, 0.2, -0.3, 0.1};
  Coefficients c;
  std::copy(skewed.begin(), skewed.end(), c.metric.begin());
  const auto integrand = [&](const Jet<double> &f)
  { return eikonal::integrand(c, f, ray_of(f.gradient, skewed, 2), 5., 0.1); };
  const Jet<double> phi{1., {-2., 1., 3.}, {}};
  expect_derivative(eikonal::by_phase(ray_of(phi.gradient, skewed, 2), 0.1), c, integrand, phi,
                    Jet<double>{0.3, {0.7, -0.2, 0.4}, {1., 2., 3., 4., 5., 6.}});
}
} // namespace
} // namespace amphase::test
