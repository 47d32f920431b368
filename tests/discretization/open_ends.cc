// What comes back from layers and radiation conditions, and what the estimate makes of it.

#include "support/case_bench.h"
#include "support/duct_modes.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
constexpr double tolerance = 0.01;

/// The left end of a duct sends out the third mode alone.
Bench duct_with_mode(const DuctModes &modes, const Texts &layer = {})
{
  Bench bench = Bench::box(Dimension::planar, "1, 0.3");
  bench.set("right", "pml", layer);
  bench.drive(
      "left", [modes](const Point &x)
      { return modes.shape(2, x[1]) * std::exp(-imaginary_unit * modes.along(2) * (x[0] + 0.5)); });
  return bench;
}

DuctModes beyond_cut_off(const double detuning)
{
  return {0.3, (1. + detuning) * 2. * pi / 0.3};
}

TEST(ParallelOpenEnds, LayersTakeAModeNearItsCutOff)
{
  for (const double detuning : {0.01, 1e-4, -1e-3})
  {
    const DuctModes modes = beyond_cut_off(detuning);
    const Solution solution = duct_with_mode(modes).solve(modes.wavenumber);
    EXPECT_TRUE(solution.report.converged) << detuning;
    EXPECT_LT(true_error_of(solution), tolerance) << detuning;
  }
}

TEST(OpenEnds, TheEstimateSeesTheEchoOfALayerThatTheUserMadeTooWeak)
{
  const DuctModes modes = beyond_cut_off(0.002);
  for (const Texts &layer : {Texts{{"Decay", "5"}}, Texts{{"Profile", "inverse-distance"}}})
  {
    Bench bench = duct_with_mode(modes, layer);
    bench.settings.maximum_unknowns = 20000;
    const Solution solution = bench.solve(modes.wavenumber);
    EXPECT_LT(true_error_of(solution), 2. * estimate_of(solution)) << layer.begin()->first;
  }
}

TEST(OpenEnds, AStrongLayerResolvesTheFastModesToo)
{
  const DuctModes modes = beyond_cut_off(3e-4);
  Bench bench = duct_with_mode(modes);
  bench.drive("left",
              [modes](const Point &x)
              {
                const Complex way = -imaginary_unit * (x[0] + 0.5);
                return std::exp(way * modes.along(0)) +
                       0.3 * modes.shape(2, x[1]) * std::exp(way * modes.along(2));
              });
  const Solution solution = bench.solve(modes.wavenumber);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_LT(true_error_of(solution), 1.2 * estimate_of(solution));
}

TEST(OpenEnds, ALayerOfAnyThicknessGivesTheSameField)
{
  constexpr double k = 20.;
  for (const char *thickness : {"1e6", "30", "1e-4"})
  {
    Bench bench = Bench::shell(Dimension::planar);
    bench.set("outer", "pml", {{"Thickness", thickness}});
    bench.drive("body",
                [](const Point &x) { return monopole(Dimension::planar, k, x - Point(0.04, 0.)); });
    const Solution solution = bench.solve(k);
    EXPECT_TRUE(solution.report.converged) << thickness;
    EXPECT_LT(true_error_of(solution), tolerance) << thickness;
  }
}

// The condition sends 0.3% back. That is part of the model, but the richer solution begins to carry
// it before the other does; counted as an error, it would keep the estimate at the tolerance until
// the mesh resolved every wave.
TEST(ParallelOpenEnds, ARadiationConditionsEchoDoesNotStallTheEstimate)
{
  Bench bench(Dimension::planar, {{"Body", "box"}, {"Body size", "0.3"}, {"Domain size", "2"}});
  bench.set("body", "pressure", {{"Amplitude", "1"}});
  bench.set("outer", "spherical");
  bench.settings.formulation = Formulation::amplitude_phase;
  bench.settings.linear_solver = LinearSolverChoice::amg;
  bench.settings.tolerance = 0.005;
  bench.settings.maximum_unknowns = 150000;
  EXPECT_TRUE(bench.solve(2. * pi * 7000. / sound_speed).report.converged);
}
} // namespace
} // namespace amphase::test
