// Warnings about models that are used where they do not hold.

#include "support/case_bench.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
std::string warnings_of(const Solution &solution)
{
  std::string all;
  for (const std::string &warning : solution.report.warnings)
    all += warning + '\n';
  return all;
}

TEST(ParallelModelRange, APortThatMeetsHigherModesWarns)
{
  constexpr double cut_on = pi / 0.3;
  Bench bench = Bench::box(Dimension::planar, "1, 0.3");
  bench.set("right", "port");
  bench.set("left", "velocity", {{"Amplitude", "1 + sin(pi*y/0.3)"}});
  EXPECT_TRUE(mentions(warnings_of(bench.solve(1.2 * cut_on)), "cut-on"));
  EXPECT_EQ(warnings_of(bench.solve(0.5 * cut_on)), "");

  bench.set("left", "velocity", {{"Amplitude", "1"}});
  EXPECT_EQ(warnings_of(bench.solve(1.2 * cut_on)), "");
}

TEST(ParallelModelRange, ALosslessCavityAtResonanceWarns)
{
  Bench bench = Bench::box(Dimension::planar, "1, 0.1");
  bench.set("left", "velocity", {{"Amplitude", "1"}});
  bench.settings.maximum_unknowns = 20000;
  for (const double detuning : {0., 1e-5})
    EXPECT_TRUE(mentions(warnings_of(bench.solve(3. * pi * (1. + detuning))), "resonance"));
  EXPECT_EQ(warnings_of(bench.solve(3.1 * pi)), "");

  bench.set_medium({{"Sound speed", "343"}, {"Density", "1.25"}, {"Attenuation", "0.5"}});
  EXPECT_EQ(warnings_of(bench.solve(3. * pi)), "");
}

// A source in the middle of a round room, whose wall the mesh misplaces by a known distance.
TEST(ModelRange, TheWarningAboutFacetsGrowsNearAResonance)
{
  constexpr double deviation = 2e-4;
  constexpr double first_resonance = 3.8317059702;
  const auto standing_wave = [](const double ka) { return ::y1(ka) / ::j1(ka); };
  Bench bench(Dimension::planar, {{"Domain size", "2"}});
  bench.set("outer", "rigid");
  bench.model.sources.push_back({"speaker", {}, 1.});
  bench.alter_mesh(
      [](CoarseMesh &mesh)
      {
        mesh.boundary_deviations = {deviation};
        mesh.deviation_is_guessed = true;
      });
  const double k = 1.002 * first_resonance;
  const double change = std::abs(standing_wave(k * (1. + deviation)) / standing_wave(k) - 1.);
  const std::string warnings = warnings_of(bench.solve(k));
  const std::string lead = "facets cost about ";
  ASSERT_TRUE(mentions(warnings, lead));
  EXPECT_NEAR(std::stod(warnings.substr(warnings.find(lead) + lead.size())) / (100. * change), 1.,
              0.3);
}
} // namespace
} // namespace amphase::test
