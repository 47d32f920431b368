// The keys Goal and Dynamic range, and the errors that a run writes.

#include "application/parameters/case.h"
#include "application/process.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
class Goals : public Workspace
{
protected:
  void SetUp() override
  {
    write("case.prm", pulsating_sphere);
    write("points.csv", "x,y\n0.2,0\n0,3\n");
  }

  Goal goal_of(const Arguments &changes) const
  {
    return Case(Communicator(MPI_COMM_SELF), path("case.prm"), changes).settings.goal;
  }

  const std::string with_probes = "Output/Probe file=" + path("points.csv");
};

TEST_F(Goals, AreTheFieldByDefault)
{
  const Goal goal = goal_of({with_probes, "Output/Far field=polars"});
  EXPECT_EQ(goal.kind, Goal::Kind::field);
  EXPECT_EQ(goal.dynamic_range, 40.);
  EXPECT_TRUE(goal.points.empty() && goal.directions.empty());
}

TEST_F(Goals, TakeTheProbesAlone)
{
  const Goal goal = goal_of({"Refinement/Goal=probes", "Refinement/Dynamic range=25", with_probes,
                             "Output/Far field=polars", "Output/Far field distance=2"});
  EXPECT_EQ(goal.kind, Goal::Kind::probes);
  EXPECT_EQ(goal.dynamic_range, 25.);
  ASSERT_EQ(goal.points.size(), 2U);
  EXPECT_EQ(length(goal.points[1] - Point(0., 3.)), 0.);
  EXPECT_TRUE(goal.directions.empty());
}

TEST_F(Goals, TakeOneMeridianOfABodyOfRevolution)
{
  Arguments changes{"Refinement/Goal=Far Field", with_probes, "Output/Far field=balloon",
                    "Output/Angle step=90", "Output/Far field origin=0, 0.5"};
  const Goal at_infinity = goal_of(changes);
  EXPECT_EQ(at_infinity.origin[1], 0.5);
  EXPECT_FALSE(at_infinity.has_both_sides);
  EXPECT_TRUE(at_infinity.points.empty());
  changes.insert(changes.end(), {"Output/Far field distance=2", "Output/Far field sides=both"});
  const Goal at_distance = goal_of(changes);
  EXPECT_TRUE(at_distance.has_both_sides);
  EXPECT_TRUE(at_distance.directions.empty());

  const std::vector<Point> meridian{{0., 1.}, {1., 0.}, {0., -1.}};
  ASSERT_EQ(at_infinity.directions.size(), 3U);
  ASSERT_EQ(at_distance.points.size(), 3U);
  for (std::size_t i = 0; i < 3; ++i)
  {
    EXPECT_LT(length(at_infinity.directions[i] - meridian[i]), 1e-12);
    EXPECT_LT(length(at_distance.points[i] - Point(0., 0.5) - 2. * meridian[i]), 1e-12);
  }
}

TEST_F(Goals, TakeTheBalloonInSpace)
{
  const Point slant(0.5, -0.5, std::sqrt(0.5));
  for (const std::string kind : {"polars", "balloon"})
  {
    const Goal goal = goal_of({"Dimension=3", "Refinement/Goal=far field",
                               "Output/Far field=" + kind, "Output/Angle step=45"});
    EXPECT_EQ(std::any_of(goal.directions.begin(), goal.directions.end(),
                          [&](const Point &one) { return length(one - slant) < 1e-12; }),
              kind == "balloon");
  }
}

TEST_F(Goals, ThatCannotWorkAreRefusedOnAllRanks)
{
  for (const auto &[changes, cause] :
       {std::pair<Arguments, std::string>{{"Refinement/Goal=probes", "Output/Far field=polars"},
                                          "Output/Probe file"},
        {{"Refinement/Goal=far field", with_probes}, "Output/Far field"},
        {{"Refinement/Goal=probe"}, "probes"},
        {{"Refinement/Dynamic range=-40"}, "from 0 to 300 dB"}})
  {
    const Outcome outcome = Process(*this, 2, command(changes)).wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.errors, changes[0].substr(0, changes[0].find('=')) + ":"));
    EXPECT_TRUE(mentions(outcome.errors, cause));
    EXPECT_FALSE(has("results"));
  }
}

TEST_F(Goals, KeepARunFromResumingAnothersResults)
{
  Arguments changes{with_probes};
  ASSERT_TRUE(solves(changes));
  for (const char *change : {"Refinement/Goal=probes", "Refinement/Dynamic range=20"})
  {
    changes.emplace_back(change);
    EXPECT_TRUE(mentions(run(changes).output, "results of other inputs")) << change;
  }
}

TEST_F(Goals, WithNoValueInTheFluidFail)
{
  write("points.csv", "x,y\n0.01,0\n");
  const Outcome outcome =
      Process(*this, 2, command({"Refinement/Goal=probes", with_probes})).wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(mentions(outcome.errors, "Refinement/Goal"));
}

/// A rigid ball in water at ka = 8. No direction is 40 dB below the strongest.
class Echo : public Workspace
{
protected:
  void SetUp() override
  {
    write("case.prm", "set Dimension = axisymmetric\n");
    waves.scatter_plane_wave({0., 1.}, 1., true);
  }

  Arguments with(Arguments changes) const
  {
    changes.insert(changes.begin(),
                   {"Frequencies=" + std::to_string(80. * 1500. / (2. * pi)), "Geometry/Body=ball",
                    "Geometry/Body size=0.2", "Geometry/Domain size=0.4", "Medium/Sound speed=1500",
                    "Medium/Density=1000", "Boundary body/Type=rigid", "Boundary outer/Type=pml",
                    "Incident wave/Direction=0, 1", "Output/Far field=polars",
                    "Output/Report=false", "Formulation=pressure", "Degree=2"});
    return changes;
  }

  PartialWaves waves{Dimension::axisymmetric, 80., 0.1};
};

void expect_bar_near(const double bar, const double error)
{
  EXPECT_LT(error, 3. * bar);
  EXPECT_LT(bar, 3. * error);
}

TEST_F(Echo, HasErrorsNearTheTruthInItsSummary)
{
  ASSERT_TRUE(solves(with({"Refinement/Tolerance=0.05"})));
  const Record result = summary().at(0);
  const double power = waves.power(1500. * 1000.);
  for (const std::string name : {"radiated_power", "extinguished_power"})
    expect_bar_near(result.at(name + "_error"), std::abs(result.at(name) - power));

  const Record back = table("polars.csv").back();
  const Complex echo = waves.far_field({0., -1.});
  expect_bar_near(result.at("target_strength_error_db"),
                  20. * std::log10(1. + std::abs(echo / pressure_of(back) - 1.)));
  EXPECT_LT(std::abs(result.at("target_strength_db") - 20. * std::log10(std::abs(echo))),
            3. * result.at("target_strength_error_db"));
}

TEST_F(Echo, GetsAWarningWhoseAdviceMendsIt)
{
  const std::string advice = "Refinement/Goal = far field";
  const auto worst_error = [&]
  {
    double worst = 0.;
    for (const Record &row : table("polars.csv"))
      worst = std::max(
          worst, std::abs(pressure_of(row) / waves.far_field({row.at("x"), row.at("y")}) - 1.));
    return worst;
  };
  // A fixed mesh keeps the weak directions wrong, however well the solver would have planned.
  EXPECT_TRUE(mentions(run(with({"Refinement/Cycles=1"})).output, advice));
  EXPECT_GT(worst_error(), 0.03);

  const Outcome mended = Process(*this, 2, command(with({"Refinement/Goal=far field"}))).wait();
  ASSERT_EQ(mended.status, 0) << mended.output << mended.errors;
  EXPECT_FALSE(mentions(mended.output, advice));
  EXPECT_LT(worst_error(), 0.015);
  for (const Record &row : table("polars.csv"))
    EXPECT_LE(row.at("error_db"), 20. * std::log10(1.0101));
}
} // namespace
} // namespace amphase::test
