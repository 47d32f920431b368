#include "formulation/layer_stretching.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
using Profile = LayerCondition::Profile;

LayerStretching layer(const Profile profile, const double growth = 0.)
{
  LayerStretching result;
  result.profile = profile;
  result.thickness = 0.2;
  result.total_decay = 6.;
  result.wavenumber = 30.;
  result.growth = growth;
  return result;
}

/// The modulus of exp(−ikx) at the stretched place.
double amplitude_at(const LayerStretching &stretching, const double s)
{
  const Complex x = stretching.thickness * Complex(s, stretching.shift(s)[0]);
  return std::abs(std::exp(-imaginary_unit * stretching.wavenumber * x));
}

TEST(LayerStretching, DampsAnOutgoingWaveByTheTotalDecay)
{
  for (const double growth : {0., 0.2, 5.})
  {
    const LayerStretching linear = layer(Profile::linear, growth);
    EXPECT_EQ(amplitude_at(linear, 0.), 1.);
    EXPECT_EQ(linear.decay(0.)[1], 0.);
    EXPECT_NEAR(amplitude_at(linear, 1.), std::exp(-6.), 1e-14);
  }
  EXPECT_NEAR(amplitude_at(layer(Profile::linear), 0.5), std::exp(-6. / 4.), 1e-14);
}

TEST(LayerStretching, GrowsExponentiallyForLongWaves)
{
  const LayerStretching growing = layer(Profile::linear, 5.);
  EXPECT_NEAR(growing.decay(0.8)[1] / growing.decay(0.2)[1], std::expm1(4.) / std::expm1(1.), 1e-9);
}

TEST(LayerStretching, TheInverseDistanceProfileMakesTheAmplitudeFallLinearly)
{
  for (const double s : {0., 0.3, 0.999})
    EXPECT_NEAR(amplitude_at(layer(Profile::inverse_distance), s), 1. - s, 1e-14);
}

TEST(LayerStretching, TheDerivativesMatchDifferences)
{
  constexpr double h = 1e-6;
  for (const LayerStretching &one :
       {layer(Profile::linear), layer(Profile::linear, 3.), layer(Profile::inverse_distance)})
    for (const double s : {0.1, 0.8})
      for (const unsigned int order : {0, 1})
        EXPECT_NEAR((one.shift(s + h)[order] - one.shift(s - h)[order]) / (2. * h),
                    one.shift(s)[order + 1], 1e-7);
}
} // namespace
} // namespace amphase::test
