// The key Load cases.

#include "application/scatterers.h"

#include <amphase/model/point_source.h>

#include <filesystem>

namespace amphase::test
{
namespace
{
class LoadCases : public Scatterer
{
protected:
  /// The ball sways along its axis, and a source that is a million times weaker lies beside it.
  Arguments two_loads(const std::string &position) const
  {
    return with(ball, {"Geometry/Domain size=0.5", "Load cases=Tweeter <1>, BODY",
                       "Boundary body/Type=velocity", "Boundary body/Amplitude=10*y",
                       "Source tweeter <1>/Position=" + position,
                       "Source tweeter <1>/Volume velocity=1e-8", with_probes});
  }

  void expect_both(const Point &source, const std::size_t first_run = 0) const
  {
    PartialWaves scattered = waves();
    scattered.scatter_point_wave(source, 1., true);
    const double unit = 1. / (4. * pi);
    expect_probes(
        [&](const Point &at)
        {
          return imaginary_unit * wavenumber * impedance * 1e-8 *
                 (unit * scattered.pressure(at) +
                  green_function(at - source, wavenumber, Dimension::spatial).pressure);
        },
        "", first_run * probes.size());
    PartialWaves swaying = waves();
    swaying.add_velocity(1, {0., 1., 0.}, 1., impedance);
    expect_probes([&](const Point &at) { return swaying.pressure(at); }, "",
                  (first_run + 1) * probes.size());
    EXPECT_NEAR(summary().at(first_run + 1).at("radiated_power") / swaying.power(impedance), 1.,
                2. * tolerance);
  }
};

TEST_F(LoadCases, ShareAnOperator)
{
  const Outcome outcome = Process(*this, 2, command(two_loads("0, 0.2"))).wait();
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(mentions(outcome.output, "share one factorisation"));
  expect_both({0., 0.2, 0.});
}

TEST_F(LoadCases, MayHaveACarrierEach)
{
  ASSERT_TRUE(
      solves(with(two_loads("0, 0.2"), {"Formulation=envelope", "Solver/Cross-check=true"})));
  expect_both({0., 0.2, 0.});
  EXPECT_LT(summary()[0].at("cross_check_difference"), 3. * tolerance);
}

TEST_F(LoadCases, ShareTheirOrders)
{
  ASSERT_EQ(Process(*this, 2, command(two_loads("0.12, 0, -0.16"))).wait().status, 0);
  expect_both({0.12, 0., -0.16});
}

TEST_F(LoadCases, InSpace)
{
  ASSERT_TRUE(solves(with(two_loads("0.12, 0, -0.16"),
                          {"Dimension=3", "Output/Field files=false", "Output/Report=false"})));
  expect_both({0.12, 0., -0.16});
}

TEST_F(LoadCases, HaveFilesOfTheirOwnAndResume)
{
  const Arguments sweep = with(
      two_loads("0, 0.2"), {"Frequencies=8000, 9000", "Output/Far field=polars",
                            "Output/Angle step=90", "Output/FRD files=true", "Output/Bands=true"});
  ASSERT_TRUE(solves(sweep));
  std::filesystem::remove(path("results/amphase-state/frequency-2"));
  EXPECT_TRUE(mentions(run(sweep).output, "Resuming: 3 of 4 runs"));
  expect_both({0., 0.2, 0.}, 2);

  const std::vector<Record> rows = table("probes.csv");
  ASSERT_EQ(rows.size(), 4 * probes.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    EXPECT_EQ(rows[i].at("frequency"), i < 2 * probes.size() ? 8000. : 9000.);
    EXPECT_EQ(rows[i].at("load"), i / probes.size() % 2 + 1);
  }
  for (const char *file : {"polars.csv", "convergence.csv", "bands.csv"})
    EXPECT_EQ(table(file).back().at("load"), 2.) << file;
  EXPECT_EQ(count_of("\"load\": \"tweeter <1>\"", read("results/summary.json")), 2U);
  for (const std::string name : {"1-tweeter__1_", "2-body"})
  {
    EXPECT_EQ(count_of("\n", read("results/frd/" + name + "/polar hor 0.frd")), 3U);
    EXPECT_EQ(count_of("<DataSet", read("results/field-" + name + ".pvd")), 2U);
  }
  const std::string report = read("results/report.html");
  EXPECT_TRUE(mentions(report, "Directivity map of tweeter &#60;1&#62;"));
  EXPECT_EQ(count_of("<1>", report), 0U);
}

TEST_F(LoadCases, SilenceWhatIsNotListed)
{
  const Outcome outcome =
      run(with(two_loads("0, 0.2"), {"Load cases=body", "Source tweeter <1>/Volume velocity=1"}));
  EXPECT_TRUE(mentions(outcome.output, "is not listed"));
  PartialWaves swaying = waves();
  swaying.add_velocity(1, {0., 1., 0.}, 1., impedance);
  expect_probes([&](const Point &at) { return swaying.pressure(at); });
}

TEST_F(LoadCases, ThatCannotWorkAreRefused)
{
  for (const auto &[changes, cause] :
       {std::pair<Arguments, std::string>{{"Load cases=body, outer"},
                                          "neither a driven boundary nor a source"},
        {{"Load cases=bodi"}, "Did you mean"},
        {{"Load cases=body, Body"}, "twice"},
        {{"Load cases=body", "Source body/Position=0, -0.2", "Source body/Volume velocity=1"},
         "more than one"},
        {{"Incident wave/Direction=0, 1"}, "Incident wave"}})
  {
    const Outcome outcome = run(with(two_loads("0, 0.2"), changes));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.errors, cause));
  }
}
} // namespace
} // namespace amphase::test
