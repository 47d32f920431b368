#include "support/case_bench.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr Complex i = imaginary_unit;

TEST(ParallelSources, MonopoleInFreeSpaceGivesItsPower)
{
  static constexpr double k = 20.;
  const Point place(0., 0.1);
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric})
  {
    Bench bench(dimension, {{"Domain size", "1"}});
    bench.set("outer", "pml");
    bench.model.sources.push_back({"one", place, Complex(0., 2.)});
    const double scale = k * sound_speed * density;
    bench.expect([=](const Point &x) { return -2. * scale * monopole(dimension, k, x - place); });
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged);
    EXPECT_LT(true_error_of(solution), 1e-6);
    const double power = 2. * scale * (dimension == Dimension::planar ? 0.25 : k / (4. * pi));
    EXPECT_NEAR(solution.field->point_source_power() / power, 1., 1e-4);
  }
}

// Pekeris's closed form again, now with the source inside the mesh.
TEST(ParallelSources, MonopoleInARefractingMedium)
{
  static constexpr double k = 30.;
  Bench bench(Dimension::axisymmetric, {{"Domain size", "4"}});
  bench.set_medium({{"Sound speed", "343*(1+y/20)"}, {"Density", "1.25"}});
  bench.set("outer", "outflow");
  bench.model.sources.push_back({"one", {}, 1.});
  bench.expect(
      [](const Point &x)
      {
        const double near = length(x);
        const double far = length(x + Point(0., 40.));
        const double order = std::sqrt(std::pow(k * 20., 2) - 0.25);
        return i * k * sound_speed * density *
               std::polar(2. * std::sqrt(20. * (x[1] + 20.)) / (4. * pi * near * far),
                          -order * std::log((far + near) / (far - near)));
      });
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), 0.01);
}

TEST(ParallelSources, RefusesOneInsideTheBody)
{
  Bench bench = Bench::shell(Dimension::planar);
  bench.set("body", "rigid");
  bench.set("outer", "pml");
  bench.model.sources.push_back({"buried", {0.01, 0.}, 1.});
  EXPECT_TRUE(mentions(input_error_of([&] { bench.solve(5.); }), "buried"));
}

/// The field that a soft cylinder of radius 0.1 scatters from exp(−ikx).
Complex scattered_by_cylinder(const double k, const Point &x)
{
  const auto hankel = [](const int n, const double z) { return Complex(::jn(n, z), -::yn(n, z)); };
  Complex sum;
  for (int n = 0; n < 0.1 * k + 15.; ++n)
    sum -= (n == 0 ? 1. : 2.) * std::pow(-i, n) * ::jn(n, 0.1 * k) / hankel(n, 0.1 * k) *
           hankel(n, k * length(x)) * std::cos(n * std::atan2(x[1], x[0]));
  return sum;
}

TEST(ParallelSources, SoftCylinderScattersAPlaneWave)
{
  static constexpr double k = 50.;
  Bench bench = Bench::shell(Dimension::planar, "0.2", "0.6");
  bench.set("body", "pressure", {{"Amplitude", "0"}});
  bench.set("outer", "pml");
  bench.model.incident_wave =
      create<IncidentWave>("plane", {{"Direction", "1, 0"}, {"Amplitude", "1"}}, {bench.dimension});
  bench.expect([](const Point &x) { return scattered_by_cylinder(k, x); });
  for (const Formulation formulation : formulations)
  {
    bench.settings.formulation = formulation;
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged) << name_of(formulation);
    EXPECT_LT(true_error_of(solution), 0.01) << name_of(formulation);
  }
}
} // namespace
} // namespace amphase::test
