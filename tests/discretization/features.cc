// Sheets, patches and sources that are far smaller than the coarse cells.

#include "support/case_bench.h"
#include "support/duct_modes.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr Complex i = imaginary_unit;
constexpr double tolerance = 0.01;

/// A duct of unit length, whose left end holds 1 Pa, with a sheet of three hundred times the
/// density of air, 1 mm thick, that starts at x = 0.123.
Bench duct_with_sheet(const Dimension dimension, const double k, const double thickness = 0.001)
{
  constexpr double contrast = 300.;
  constexpr double front = 0.123;
  Bench bench = Bench::box(dimension, dimension == Dimension::spatial ? "1, 0.1, 0.1" : "1, 0.1");
  bench.set("left", "pressure", {{"Amplitude", "1"}});
  bench.set("right", "pml");
  bench.set_medium(
      {{"Sound speed", "343"},
       {"Density", "if(x > 0.123 && x < " + std::to_string(front + thickness) + ", 375, 1.25)"}});
  const auto wave = [=](const double x)
  {
    const double back = front + thickness;
    if (x > back)
      return std::exp(-i * k * (x - back));
    const double inside = k * (back - std::max(x, front));
    const Complex pressure = std::cos(inside) + i * contrast * std::sin(inside);
    const Complex velocity = std::cos(inside) + i / contrast * std::sin(inside);
    const double before = k * std::max(0., front - x);
    return std::cos(before) * pressure + i * std::sin(before) * velocity;
  };
  bench.expect([=](const Point &x) { return wave(x[0]) / wave(-0.5); });
  return bench;
}

TEST(ParallelFeatures, ASheetBetweenTheQuadraturePointsReflects)
{
  const Solution solution = duct_with_sheet(Dimension::planar, 10.).solve(10.);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), tolerance);
  // The coarse cells are cut along a flat sheet.
  EXPECT_LT(solution.report.cycles.back().unknowns, 20000U);
}

// The lattice resolves this sheet, and each cell's own points step over it.
TEST(Features, TheEstimateKnowsTheStrengthOfAGaussianSheet)
{
  constexpr double k = 3.5;
  constexpr double width = 6.5e-4;
  const Complex reflection = -0.5 * i * k * 20. * width * std::sqrt(pi);
  for (const double centre : {-0.21978, -0.1003, 0.0007, 0.0811, 0.2531, 0.377})
  {
    Bench bench = Bench::box(Dimension::planar, "1, 0.05");
    bench.set("left", "port", {{"Amplitude", "1"}});
    bench.set("right", "pml");
    bench.set_medium({{"Sound speed",
                       "343/sqrt(1 + 20*exp(-((x - (" + std::to_string(centre) + "))/6.5e-4)^2))"},
                      {"Density", "1.25"}});
    bench.expect(
        [=](const Point &x)
        {
          return std::polar(1., -k * (x[0] + 0.5)) +
                 reflection / (1. - reflection) *
                     std::polar(1., -k * (centre + 0.5 + std::abs(x[0] - centre)));
        });
    bench.settings.cycles = 1;
    const Solution solution = bench.solve(k);
    EXPECT_GT(estimate_of(solution), 0.7 * true_error_of(solution)) << centre;
  }
}

// Cells that resolve this sheet's shape still hold densities that differ tenfold.
TEST(Features, AHeavyGaussianSheetFollowsTheMassLaw)
{
  constexpr double k = 3.145;
  constexpr double centre = 0.12132737;
  const Complex mass = i * k * 110.8 * 3.679e-4 * std::sqrt(pi);
  Bench bench = Bench::box(Dimension::planar, "1, 0.05");
  bench.set("left", "velocity", {{"Amplitude", "1"}});
  bench.set("right", "pml");
  bench.set_medium({{"Sound speed", "343"},
                    {"Density", "1.25*(1 + 110.8*exp(-((x - 0.12132737)/3.679e-4)^2))"}});
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  const Complex turn = i * k * (centre + 0.5);
  const Complex exact = density * sound_speed * std::polar(1., -k * (0.4 - centre)) /
                        (std::exp(turn) + mass * std::sinh(turn));
  EXPECT_LT(std::abs(pressure_at(*solution.field, {0.4, 0.}) / exact - 1.), tolerance);
}

TEST(Features, ASheetInSpaceReflects)
{
  const Solution solution = duct_with_sheet(Dimension::spatial, 3., 0.006).solve(3.);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), tolerance);
}

/// What a disc of another fluid scatters of a plane wave along x, and lets in beside that wave.
Complex scattered_by_disc(const double k, const double radius, const double index,
                          const double contrast, const Point &x)
{
  const auto hankel = [](const int n, const double z) { return Complex(::jn(n, z), -::yn(n, z)); };
  const double outer = k * radius;
  const double inner = index * outer;
  const double r = length(x);
  Complex sum;
  for (int n = 0; n < 16; ++n)
  {
    const Complex h = hankel(n, outer);
    const Complex h_slope = n / outer * h - hankel(n + 1, outer);
    const double admittance = index / contrast * (n / inner - ::jn(n + 1, inner) / ::jn(n, inner));
    const Complex factor = -(h_slope.real() - admittance * h.real()) / (h_slope - admittance * h);
    const Complex radial =
        r > radius
            ? factor * hankel(n, k * r)
            : (h.real() + factor * h) * ::jn(n, index * k * r) / ::jn(n, inner) - ::jn(n, k * r);
    sum += (n == 0 ? 1. : 2.) * std::pow(-i, n) * radial * std::cos(n * std::atan2(x[1], x[0]));
  }
  return sum;
}

// No cut can follow this jump.
TEST(Features, ASpotInAMediumScatters)
{
  constexpr double k = 20.;
  const Point centre(0.113, -0.071);
  constexpr double rough_tolerance = 0.03;
  for (const double radius : {0.002, 0.1})
  {
    Bench bench = Bench::box(Dimension::planar, "1");
    bench.set("outer", "pml");
    const std::string inside =
        "if((x - 0.113)^2 + (y + 0.071)^2 < " + std::to_string(radius) + "^2, ";
    bench.model.media[bench.geometry->create_mesh({}).region_names.at(0)] = create<Medium>(
        "fluid", {{"Sound speed", inside + "343/1.3, 343)"}, {"Density", inside + "2.5, 1.25)"}},
        {bench.dimension});
    bench.model.incident_wave =
        create<IncidentWave>("plane", {{"Direction", "1, 0"}}, {bench.dimension});
    bench.expect(
        [&](const Point &x) {
          return std::polar(1., -k * centre[0]) * scattered_by_disc(k, radius, 1.3, 2., x - centre);
        });
    bench.settings.tolerance = rough_tolerance;
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged) << radius;
    EXPECT_LT(true_error_of(solution), rough_tolerance) << radius;
  }
}

TEST(ParallelFeatures, ANarrowStripOfAWallSounds)
{
  const DuctModes modes{0.3, 25.};
  constexpr double centre = 0.0371;
  constexpr double half_width = 4e-4;
  for (const bool is_gaussian : {false, true})
  {
    Bench bench = Bench::box(Dimension::planar, "1, 0.3");
    bench.set("right", "pml");
    bench.set("left", "velocity",
              {{"Amplitude",
                is_gaussian ? "exp(-((y - 0.0371)/4e-4)^2)" : "if(abs(y - 0.0371) < 4e-4, 1, 0)"}});
    const Solution solution = bench.solve(modes.wavenumber);
    EXPECT_TRUE(solution.report.converged);

    const double flow = half_width * (is_gaussian ? std::sqrt(pi) : 2.);
    const auto amplitude = [&](const int mode)
    {
      return flow * modes.shape(mode, centre) * modes.wavenumber * sound_speed * density /
             modes.along(mode);
    };
    const Complex exact = modes.sum(amplitude, 0.8, 0.14);
    EXPECT_LT(std::abs(pressure_at(*solution.field, {0.3, 0.14}) / exact - 1.), 2. * tolerance);
  }
}

TEST(ParallelFeatures, AFieldThatIsZeroDespiteADriveHasNotConverged)
{
  Bench bench = Bench::box(Dimension::planar, "1, 0.3");
  bench.set("right", "pml");
  bench.set("left", "velocity", {{"Amplitude", "if(abs(y - 0.0371) < 1e-9, 1, 0)"}});
  const SolveReport report = bench.solve(25.).report;
  EXPECT_FALSE(report.converged);
  EXPECT_TRUE(mentions(report.failure, "zero everywhere"));
  EXPECT_TRUE(mentions(report.warnings.at(0), "1/2000"));
}

// For some places of the source, the eikonal equation's first steps overshoot in a corner.
TEST(Features, ASourceInAGradientIsCheapWhereverItLies)
{
  for (const double height : {12.5, 13., 25., 40.})
  {
    Bench bench = Bench::box(Dimension::axisymmetric, "200");
    bench.set("outer", "pml");
    bench.set_medium({{"Sound speed", "343 + 1e-8*y"}, {"Density", "1.25"}});
    constexpr double k = 1.6755;
    const Point source(0., height);
    bench.model.sources.push_back({"projector", source, 1.});
    bench.expect(
        [=](const Point &x) {
          return i * k * sound_speed * density * monopole(Dimension::axisymmetric, k, x - source);
        });
    bench.settings.maximum_unknowns = 20000;
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged) << height;
    EXPECT_LT(true_error_of(solution), tolerance) << height;
  }
}

// The source hands its wave to the elements within a few wavelengths, of the model's 1,300. The
// closed form is from Pekeris, J. Acoust. Soc. Am. 18, 295 (1946).
TEST(ParallelFeatures, ASourceInAVastGradientIsFound)
{
  constexpr double k = 2.;
  constexpr double slope = 0.002;
  Bench bench = Bench::box(Dimension::axisymmetric, "8000, 4000");
  bench.set("outer", "pml");
  bench.set_medium({{"Sound speed", "343 + 0.002*y"}, {"Density", "1.25"}});
  const Point source(0., 317.);
  bench.model.sources.push_back({"projector", source, 1.});
  bench.expect(
      [=](const Point &x)
      {
        const double omega = k * sound_speed;
        const auto depth = [](const Point &at) { return sound_speed / slope + at[1]; };
        const double direct = length(x - source);
        const double image = std::hypot(x[0], depth(x) + depth(source));
        const double order = std::sqrt(std::pow(omega / slope, 2) - 0.25);
        return i * omega * density *
               std::polar(std::sqrt(depth(x) * depth(source)) / (2. * pi * direct * image),
                          -2. * order * std::atanh(direct / image));
      });
  const Solution solution = bench.solve(k);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), tolerance);
}
} // namespace
} // namespace amphase::test
