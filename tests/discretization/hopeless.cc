#include "support/case_bench.h"
#include "support/messages.h"

#include <amphase/base/error.h>

namespace amphase::test
{
namespace
{
/// A duct of 1 m, driven at its left end.
Bench duct()
{
  Bench bench = Bench::box(Dimension::planar, "1, 0.1");
  bench.set("left", "pressure", {{"Amplitude", "1"}});
  return bench;
}

constexpr double million_wavelengths = 2e6 * pi;

TEST(ParallelHopeless, EchoesOverAMillionWavelengthsAreRefusedAfterAFewMeshes)
{
  // A hard end, and one that sends a tenth back.
  for (const bool is_closed : {true, false})
  {
    Bench bench = duct();
    if (!is_closed)
      bench.set("right", "impedance", {{"Real part", "1.22"}});
    const SolveReport report = bench.solve(million_wavelengths).report;
    EXPECT_FALSE(report.converged);
    EXPECT_TRUE(mentions(report.failure, "Echoes"));
    EXPECT_LE(report.cycles.size(), 5U);
  }
}

TEST(ParallelHopeless, OneWaveOverAMillionWavelengthsIsSolved)
{
  Bench bench = duct();
  bench.set("right", "sommerfeld");
  bench.expect([](const Point &x) { return std::polar(1., -million_wavelengths * (x[0] + 0.5)); });
  const Solution solution = bench.solve(million_wavelengths);
  EXPECT_TRUE(solution.report.converged) << solution.report.failure;
  EXPECT_LT(true_error_of(solution), 0.01);
}

TEST(ParallelHopeless, ThePressureFormIsRefusedAtOnce)
{
  Bench bench = duct();
  bench.settings.formulation = Formulation::pressure;
  try
  {
    bench.solve(million_wavelengths);
    ADD_FAILURE() << "It was not refused.";
  }
  catch (const SolverError &error)
  {
    EXPECT_TRUE(mentions(error.what(), "must resolve every wavelength"));
  }
}
} // namespace
} // namespace amphase::test
