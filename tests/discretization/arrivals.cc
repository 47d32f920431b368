#include "support/case_bench.h"
#include "support/messages.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
/// Pekeris's closed form for a source of unit flow on the axis, where c = 343 (1 + y / 20).
Complex in_gradient(const double k, const double height, const Point &x)
{
  const double near = length(x - Point(0., height));
  const double far = length(x + Point(0., 40. + height));
  const double order = std::sqrt(std::pow(k * 20., 2) - 0.25);
  return imaginary_unit * k * sound_speed * density *
         std::polar(2. * std::sqrt((height + 20.) * (x[1] + 20.)) / (4. * pi * near * far),
                    -order * std::log((far + near) / (far - near)));
}

TEST(ParallelArrivals, TwoSourcesThousandsOfWavelengthsApartAreSplitUnasked)
{
  static constexpr double k = 3000.;
  Bench bench = Bench::box(Dimension::axisymmetric, "8, 8");
  bench.set_medium({{"Sound speed", "343*(1+y/20)"}, {"Density", "1.25"}});
  bench.set("outer", "pml");
  bench.model.sources = {{"upper", {0., 2.}, 1.}, {"lower", {0., -2.}, Complex(0., 0.5)}};
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_EQ(solution.field->arrival_names(), (std::vector<std::string>{"upper", "lower"}));
  EXPECT_LT(solution.report.cycles.back().unknowns, 300000U);
  for (const Point &x : {Point(1., 0.3), Point(3.5, -3.), Point(2., 3.7)})
  {
    const Complex upper = in_gradient(k, 2., x);
    const Complex exact = upper + Complex(0., 0.5) * in_gradient(k, -2., x);
    EXPECT_LT(std::abs(pressure_at(*solution.field, x) - exact), 0.025 * std::abs(upper));
  }
}

TEST(ParallelArrivals, ABodyBesideASourceEchoesAsItsSeriesSays)
{
  static constexpr double k = 120.;
  const Point place(0.35, 0.1);
  Bench bench = Bench::shell(Dimension::planar, "0.2", "1.2");
  bench.set("body", "rigid");
  bench.set("outer", "pml");
  bench.model.sources = {{"speaker", place, 1.}};
  bench.settings.splitting = Splitting::always;
  PartialWaves waves(Dimension::planar, k, 0.1);
  waves.scatter_point_wave(place, 1., true);
  const double omega_rho = k * sound_speed * density;
  bench.expect(
      [=](const Point &x)
      {
        return omega_rho * (imaginary_unit * monopole(Dimension::planar, k, x - place) +
                            0.25 * waves.pressure(x));
      });
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_EQ(solution.field->arrival_names(),
            (std::vector<std::string>{"speaker", "speaker > body"}));
  EXPECT_LT(true_error_of(solution), 0.01);
}

TEST(ParallelArrivals, AClosedRoomCannotBeSplit)
{
  Bench bench = Bench::box(Dimension::planar, "1");
  bench.model.sources = {{"speaker", {0.1, 0.2}, 1.}};
  bench.settings.splitting = Splitting::always;
  EXPECT_TRUE(mentions(input_error_of([&] { bench.solve(5.); }), "no boundary is open"));
}
} // namespace
} // namespace amphase::test
