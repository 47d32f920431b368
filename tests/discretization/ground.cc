#include "field/sampler.h"
#include "support/case_bench.h"
#include "support/messages.h"

namespace amphase::test
{
namespace
{
constexpr double k = 10.;
constexpr Complex impedance(3., 2.);

Sample sample_at(const Field &field, const Point &point)
{
  Sample found;
  Sampler(field, true)
      .sample(
          1, [&](std::size_t) { return point; },
          [&](std::size_t, Whereabouts, const Sample &sample) { found = sample; });
  return found;
}

/// The ground is at y = −1.
Bench over_ground(const Dimension dimension)
{
  Bench bench = Bench::box(dimension, "2, 2");
  bench.set("outer", "pml");
  bench.set("bottom", "impedance", {{"Real part", "3"}, {"Imaginary part", "2"}});
  bench.settings.tolerance = 0.003;
  return bench;
}

// This ground's line of images fades along the real axis, where the midpoint rule can sum it.
TEST(ParallelGround, ASourceIsHeardFarBeyondTheMesh)
{
  const Complex alpha = imaginary_unit * k / impedance;
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric})
  {
    Bench bench = over_ground(dimension);
    bench.model.sources = {{"machine", {0., -0.5}, 1.}};
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged);
    for (const Point &x : {Point(0.8, -0.3), Point(1.05, -0.99), Point(30., 0.5), Point(2., 9.)})
    {
      const auto from = [&](const double y) { return monopole(dimension, k, x - Point(0., y)); };
      Complex exact = from(-0.5) + from(-1.5);
      constexpr double step = 1e-3;
      for (int i = 0; i < 12000; ++i)
        exact -=
            2. * alpha * step * std::exp(-alpha * step * (i + 0.5)) * from(-1.5 - step * (i + 0.5));
      exact *= imaginary_unit * k * sound_speed * density;
      EXPECT_LT(std::abs(sample_at(*solution.field, x).pressure / exact - 1.), 0.015) << x[0];
    }
    EXPECT_FALSE(is_finite(sample_at(*solution.field, {5., -2.}).pressure));
  }
}

TEST(ParallelGround, ReflectsAPlaneWaveEverywhere)
{
  Bench bench = over_ground(Dimension::planar);
  bench.model.incident_wave =
      create<IncidentWave>("plane", {{"Direction", "0.8, -0.6"}}, {Dimension::planar});
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  const Complex reflection = (0.6 * impedance - 1.) / (0.6 * impedance + 1.);
  for (const Point &x : {Point(-0.9, -0.9), Point(0.3, 0.6), Point(20., 3.)})
    EXPECT_LT(std::abs(sample_at(*solution.field, x).pressure -
                       std::polar(1., -k * (0.8 * x[0] - 0.6 * x[1])) -
                       reflection * std::polar(1., -k * (0.8 * x[0] + 0.6 * (x[1] + 2.)))),
              1e-3);
}

TEST(ParallelHeating, APlaneWaveLosesTwiceItsDecayTimesItsIntensity)
{
  Bench bench = Bench::box(Dimension::planar, "2, 0.2");
  bench.set_medium({{"Sound speed", "343"}, {"Density", "1.25"}, {"Attenuation", "3"}});
  bench.set("left", "port", {{"Amplitude", "2"}});
  bench.set("right", "port");
  bench.settings.tolerance = 0.001;
  const double decay = 3. * std::log(10.) / 20.;
  const double intensity = 2. * std::exp(-2. * decay * 1.3) / (density * sound_speed);
  EXPECT_NEAR(sample_at(*bench.solve(k).field, {0.3, 0.}).heating / (2. * decay * intensity), 1.,
              0.005);
}
} // namespace
} // namespace amphase::test
