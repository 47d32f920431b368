#include "support/case_bench.h"
#include "support/messages.h"

#include <gtest/gtest.h>

namespace amphase::test
{
namespace
{
Bench square()
{
  Bench bench(Dimension::planar, {{"Body", "box"}, {"Body size", "0.2"}, {"Domain size", "1"}});
  bench.set("body", "pressure", {{"Amplitude", "1"}});
  bench.set("outer", "pml");
  bench.settings.tolerance = 0.003;
  return bench;
}

/// Returns the cycles of the cold and of the warm solve.
std::pair<std::size_t, std::size_t> expect_stored_start_to_serve(const Formulation formulation)
{
  Bench bench = square();
  bench.settings.formulation = formulation;
  Solver first(bench.world, bench.geometry, bench.model, bench.settings, bench.log());
  const Solution cold = first.solve(5000.);
  std::string saved = first.save_start();
  const Solution warm = first.solve(5200.);

  // The other solver has a rank to itself.
  bench.world.broadcast(saved);
  Solver second(Communicator(MPI_COMM_SELF), bench.geometry, bench.model, bench.settings);
  second.restore_start(saved);
  const Solution resumed = second.solve(5200.);
  EXPECT_EQ(resumed.report.cycles.back().unknowns, warm.report.cycles.back().unknowns);
  const Point x(0.3, 0.1);
  EXPECT_LT(std::abs(pressure_at(*resumed.field, x) / pressure_at(*warm.field, x) - 1.), 1e-6);
  return {cold.report.cycles.size(), warm.report.cycles.size()};
}

TEST(ParallelWarmStart, SavesCyclesAndSurvivesBeingStored)
{
  const auto [cold, warm] = expect_stored_start_to_serve(Formulation::envelope);
  EXPECT_LT(warm, cold);
}

TEST(ParallelWarmStart, KeepsEachCellsDegree)
{
  expect_stored_start_to_serve(Formulation::pressure);
}

TEST(WarmStart, RefusesAStartThatItCannotRead)
{
  const Bench bench = square();
  Solver solver(bench.world, bench.geometry, bench.model, bench.settings);
  solver.solve(500.);
  const std::string saved = solver.save_start();
  const auto error_of = [&](const std::string &text)
  { return input_error_of([&] { solver.restore_start(text); }); };
  EXPECT_EQ(error_of(saved), "");
  EXPECT_TRUE(mentions(error_of(saved.substr(0, saved.size() / 2)), "damaged"));
  EXPECT_TRUE(mentions(error_of("amphase-start 99"), "newer"));
}
} // namespace
} // namespace amphase::test
