#include "support/case_bench.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr Complex i = imaginary_unit;

/// Converged means accurate. Otherwise the estimate still tells how wrong the answer is, and does
/// not cry wolf.
void expect_honest(const Solution &solution, const double tolerance)
{
  EXPECT_LT(true_error_of(solution),
            solution.report.converged ? 2. * tolerance : 3. * estimate_of(solution));
  EXPECT_LT(estimate_of(solution), 5. * true_error_of(solution));
}

Bench two_sources(const double k)
{
  Bench bench = Bench::shell(Dimension::planar);
  bench.drive("body",
              [k](const Point &x)
              {
                return monopole(Dimension::planar, k, x - Point(0.04, 0.01)) -
                       monopole(Dimension::planar, k, x + Point(0.03, 0.02));
              });
  bench.set("outer", "pml");
  return bench;
}

TEST(ParallelTrust, AutomaticTakesTheEnvelopeWhereTheFieldHasZeros)
{
  const Solution solution = two_sources(80.).solve(80.);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_EQ(solution.report.cycles.back().formulation, Formulation::envelope);
  EXPECT_TRUE(mentions(solution.report.formulation_reason, "zero"));
  EXPECT_LT(true_error_of(solution), 0.01);
}

TEST(Trust, ForcedAmplitudePhaseSaysWhereTheZerosAre)
{
  Bench bench = two_sources(80.);
  bench.settings.formulation = Formulation::amplitude_phase;
  bench.settings.tolerance = 0.002;
  bench.settings.maximum_unknowns = 30000;
  const Solution solution = bench.solve(80.);
  expect_honest(solution, 0.001);
  EXPECT_TRUE(
      mentions(solution.report.converged ? solution.report.warnings.at(0) : solution.report.failure,
               "zero near"));
}

TEST(Trust, EstimateSeesAPressureMeshThatIsFarTooCoarse)
{
  for (const double k : {30., 300., 30000.})
  {
    Bench bench = two_sources(k);
    bench.settings.formulation = Formulation::pressure;
    bench.settings.maximum_unknowns = 3000;
    const Solution solution = bench.solve(k);
    EXPECT_FALSE(solution.report.converged);
    EXPECT_TRUE(mentions(solution.report.failure, "3000 unknowns"));
    EXPECT_LE(solution.report.cycles.back().unknowns, 3000U);
    expect_honest(solution, 0.01);
  }
}

// In each of the two cells across, the mode has one period, and no part of odd degree.
TEST(Trust, EstimateSeesAModeThatIsEvenInEveryCell)
{
  constexpr double across = 4. * pi / 0.3;
  constexpr double along = 2.;
  for (const Formulation formulation : {Formulation::envelope, Formulation::pressure})
    for (const unsigned int degree : {4U, 6U})
    {
      Bench bench = Bench::box(Dimension::planar, "0.3, 0.3");
      bench.set("left", "velocity", {{"Real part", "cos(4*pi*y/0.3)"}});
      bench.set("right", "pressure", {{"Amplitude", "0"}});
      const double k = std::hypot(across, along);
      bench.expect(
          [=](const Point &x)
          {
            return imaginary_unit * k * sound_speed * density * std::cos(across * x[1]) *
                   std::sin(along * (0.15 - x[0])) / (along * std::cos(along * 0.3));
          });
      bench.settings.formulation = formulation;
      bench.settings.degree = degree;
      const Solution solution = bench.solve(k);
      EXPECT_TRUE(solution.report.converged);
      EXPECT_LT(true_error_of(solution), 0.01) << name_of(formulation) << degree;
    }
}

// The wall sends 3% of the wave back, against the rays, where a coarse mesh cannot carry it.
TEST(Trust, EstimateSeesAWaveThatTheCarrierLoses)
{
  for (const double k : {100., 3000.})
    for (const Formulation formulation : {Formulation::amplitude_phase, Formulation::envelope})
    {
      Bench bench = Bench::box(Dimension::planar, "1, 0.1");
      bench.set("left", "pressure", {{"Amplitude", "1"}});
      bench.set("right", "impedance", {{"Real part", "1.03/0.97"}});
      const auto wave = [k](const double x)
      { return std::exp(-i * k * (x - 0.5)) + 0.03 * std::exp(i * k * (x - 0.5)); };
      bench.expect([=](const Point &x) { return wave(x[0]) / wave(-0.5); });
      bench.settings.formulation = formulation;
      bench.settings.maximum_unknowns = k < 1000. ? 100000 : 20000;
      SCOPED_TRACE(name_of(formulation) + " " + std::to_string(k));
      const Solution solution = bench.solve(k);
      // Only the longer waves can be resolved within the limit.
      EXPECT_EQ(solution.report.converged, k < 1000.);
      expect_honest(solution, 0.01);
    }
}

// Where a rigid wall turns into a soft one, the field goes as the root of the distance.
TEST(Trust, EstimateAllowsForASingularCorner)
{
  Bench bench = Bench::box(Dimension::planar, "1");
  bench.alter_mesh(
      [](CoarseMesh &mesh)
      {
        mesh.boundary_names.emplace_back("wall");
        mesh.boundary_groups.emplace_back("wall");
        mesh.cells[0].boundaries[2] = 4;
      });
  bench.set("wall", "rigid");
  bench.drive("outer",
              [](const Point &x)
              {
                const double radius = length(x + Point(0., 0.5)) + 1e-300;
                return std::sin(2. * radius) / std::sqrt(radius) *
                       std::sin(std::atan2(std::abs(x[1] + 0.5), x[0]) / 2.);
              });
  for (const unsigned int degree : {2U, 4U, 6U})
    for (const double tolerance : {1e-2, 1e-3, 1e-4})
    {
      bench.settings.degree = degree;
      bench.settings.tolerance = tolerance;
      const Solution solution = bench.solve(2.);
      EXPECT_TRUE(solution.report.converged);
      EXPECT_LT(true_error_of(solution), 1.5 * estimate_of(solution)) << degree << ' ' << tolerance;
    }
}

// Sums over the modes across the room, each with its exact Green's function along it.
Complex room_pressure(const double k, const Point &source, const Point &x)
{
  constexpr double along = 1.;
  constexpr double across = 0.7;
  const double left = std::min(x[0], source[0]) + along / 2.;
  const double right = along / 2. - std::max(x[0], source[0]);
  Complex sum;
  for (int n = 0; n < 60; ++n)
  {
    const double mode = n * pi / across;
    const Complex kx = std::sqrt(Complex(k * k - mode * mode));
    sum -= (n == 0 ? 1. : 2.) / across * std::cos(mode * (x[1] + across / 2.)) *
           std::cos(mode * (source[1] + across / 2.)) * std::cos(kx * left) * std::cos(kx * right) /
           (kx * std::sin(kx * along));
  }
  return i * k * sound_speed * density * sum;
}

TEST(ParallelTrust, AutomaticSolvesAClosedRoomForThePressure)
{
  // In the room, on a wall and in a corner.
  for (const Point &source : {Point(-0.3, 0.11), Point(-0.3, 0.35), Point(-0.5, -0.35)})
  {
    Bench bench = Bench::box(Dimension::planar, "1, 0.7");
    bench.model.sources.push_back({"speaker", source, 1.});
    bench.settings.tolerance = 1e-3;
    const Solution solution = bench.solve(40.);
    EXPECT_TRUE(solution.report.converged);
    EXPECT_EQ(solution.report.cycles.back().formulation, Formulation::pressure);
    double difference = 0.;
    double norm = 0.;
    for (int n = 0; n < 20; ++n)
    {
      const Point x(-0.1 + 0.03 * n, 0.34 * std::sin(2.4 * n));
      difference += std::norm(pressure_at(*solution.field, x) - room_pressure(40., source, x));
      norm += std::norm(room_pressure(40., source, x));
    }
    EXPECT_LT(std::sqrt(difference / norm), 2e-3) << source[1];
  }
}

TEST(ParallelTrust, ASourceThatWouldBeSkippedIsRefused)
{
  struct Forgetful : RobinCondition
  {
    Polar source(const BoundaryPoint &) const override { return {1., 0.}; }
  };
  Bench bench = Bench::box(Dimension::planar, "1, 0.1");
  bench.set("left", "pressure", {{"Amplitude", "1"}});
  bench.model.boundaries["right"] = std::make_shared<Forgetful>();
  EXPECT_TRUE(mentions(input_error_of([&] { bench.solve(10.); }), "is_driven"));
}

TEST(Trust, CrossCheckSolvesForThePressure)
{
  Bench bench = two_sources(30.);
  bench.settings.formulation = Formulation::envelope;
  bench.settings.cross_check = true;
  const SolveReport report = bench.solve(30.).report;
  EXPECT_TRUE(report.converged);
  EXPECT_EQ(report.cross_check_formulation, Formulation::pressure);
  EXPECT_GT(report.cross_check_difference.value(), 0.);
  EXPECT_LT(report.cross_check_difference.value(), 0.02);
}
} // namespace
} // namespace amphase::test
