// The errors of written values, on fields whose richer solution is known exactly.

#include "base/text.h"
#include "field/estimated_field.h"
#include "postprocess/bench.h"
#include "postprocess/errors/error_bars.h"

namespace amphase::test
{
namespace
{
using postprocess::column_of;

double decibels(const double relative_error)
{
  return 20. * std::log10(1. + relative_error);
}

ShellCase monopole(const Dimension dimension, const Complex strength)
{
  return {dimension, 20., {{{}, strength}}, 0., {}, {}};
}

/// Along y, with a silent plane between its lobes.
ShellCase dipole()
{
  return {Dimension::axisymmetric, 20., {{{0., 1e-4}, 1.}, {{0., -1e-4}, -1.}}, 0., {}, {}};
}

ShellCase with_monopole(ShellCase shell, const Complex strength)
{
  shell.monopoles.emplace_back(Point(), strength);
  return shell;
}

class ParallelErrors : public Bench
{
protected:
  const FrequencyResult &compare(const std::string &name, const Texts &keys, const ShellCase &shell,
                                 const ShellCase &richer)
  {
    results.clear();
    const auto field = shell_field(shell);
    uncertainty.richer = shell_field(richer);
    return run(name, keys,
               *with_estimate(field, goal, std::vector<double>(field->cells().size()), uncertainty),
               shell.mesh());
  }

  Goal goal;
  Uncertainty uncertainty;
};

TEST_F(ParallelErrors, OfProbesAreTheLastColumn)
{
  files["points.csv"] = "x,y,z\n0,0.2,0\n3,4,0\n0.01,0,0\n";
  uncertainty.safety = 1.5;
  uncertainty.shared_error = 0.04;
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric, Dimension::spatial})
  {
    const FrequencyResult &result =
        compare("probes", {{"Probe file", "points.csv"}}, monopole(dimension, 1.),
                monopole(dimension, {1., 0.02}));
    if (!world.is_root())
      continue;
    const Table &table = result.tables.at("probes");
    EXPECT_EQ(table.columns.back(), "error_db");
    EXPECT_EQ(column_of(table, "x"), (std::vector{0., 3., 0.01}));
    const std::vector<double> errors = column_of(table, "error_db");
    EXPECT_NEAR(errors.at(0), decibels(0.05), 1e-6);
    EXPECT_NEAR(errors.at(1), decibels(0.05), 1e-6);
    EXPECT_TRUE(std::isnan(errors.at(2)));
  }
}

TEST_F(ParallelErrors, OfPolarsAndBalloonsHoldAtAnyDistance)
{
  for (const bool is_at_distance : {false, true})
  {
    const ShellCase shell{Dimension::spatial, 20., {{{0., 0.05}, 1.}}, 1., {}, {}};
    ShellCase richer = shell;
    richer.monopoles[0].second = 1.1;
    Texts keys{{"Far field", "balloon"}, {"Angle step", "45"}, {"Remove delay", "true"}};
    if (is_at_distance)
      keys["Far field distance"] = "2";
    const FrequencyResult &result = compare("far field", keys, shell, richer);
    for (const char *name : {"polars", "balloon"})
    {
      const Table &table = result.tables.at(name);
      EXPECT_EQ(table.columns.back(), "error_db");
      EXPECT_GT(postprocess::row_count(table), 10U);
      for (const double error : column_of(table, "error_db"))
        EXPECT_NEAR(error, decibels(0.1), 1e-6) << name << is_at_distance;
    }
    // The pattern's shape is the same in both.
    EXPECT_NEAR(result.values.at("directivity_index_error_db"), 0., 1e-6);
  }
}

TEST_F(ParallelErrors, OfTheDirectivityIndexFollowThePattern)
{
  // A monopole and a dipole, in phase and equally strong on the axis, make a cardioid of index 3.
  const ShellCase cardioid = with_monopole(dipole(), {0., 2e-4 * 20.});
  const auto &values = compare("far field", {{"Far field", "polars"}, {"Angle step", "90"}},
                               monopole(Dimension::axisymmetric, 1.), cardioid)
                           .values;
  EXPECT_NEAR(values.at("directivity_index_db"), 0., 1e-4);
  EXPECT_NEAR(values.at("directivity_index_error_db"), 10. * std::log10(3.), 1e-3);
}

TEST_F(ParallelErrors, OfPowersAreInWatts)
{
  uncertainty.shared_error = 0.1;
  const auto &values = compare("power", {}, monopole(Dimension::axisymmetric, 1.),
                               monopole(Dimension::axisymmetric, 1.1))
                           .values;
  if (!world.is_root())
    return;
  const double power = 1. / (8. * pi * ShellCase::density * ShellCase::sound_speed);
  for (const char *name : {"radiated_power_error", "input_power_error", "outgoing_power_error"})
    EXPECT_NEAR(values.at(name) / power, std::hypot(0.21, 0.2), 1e-4) << name;
  EXPECT_EQ(values.at("wall_absorbed_power_error"), 0.);
}

TEST_F(ParallelErrors, ThatWereNotEstimatedAreAsLargeAsTheValues)
{
  files["points.csv"] = "x,y,z\n0,0.2,0\n";
  const ShellCase shell = monopole(Dimension::axisymmetric, 1.);
  run("probes", {{"Probe file", "points.csv"}}, shell);
  run("far field", {{"Far field", "polars"}, {"Angle step", "90"}}, shell);
  const FrequencyResult &result = run("power", {}, shell);
  if (!world.is_root())
    return;
  for (const char *name : {"probes", "polars"})
    EXPECT_NEAR(column_of(result.tables.at(name), "error_db").at(0), decibels(1.), 1e-12);
  EXPECT_NEAR(result.values.at("directivity_index_error_db"), decibels(1.), 1e-12);
  EXPECT_EQ(result.values.at("radiated_power_error"), result.values.at("radiated_power"));
}

/// The shell's tolerance is 0.01%.
TEST_F(ParallelErrors, AboveThreeTolerancesGetAWarningThatNamesTheGoal)
{
  files["points.csv"] = "x,y,z\n0,0.2,0\n";
  const auto warnings = [&](const std::string &name, const Texts &keys, const double error)
  {
    return join(compare(name, keys, monopole(Dimension::planar, 1.),
                        monopole(Dimension::planar, 1. + error))
                    .report.warnings);
  };
  for (const auto &[name, keys, own_goal] :
       {std::tuple<std::string, Texts, Goal::Kind>{
            "probes", {{"Probe file", "points.csv"}}, Goal::Kind::probes},
        {"far field", {{"Far field", "polars"}}, Goal::Kind::far_field}})
    for (const Goal::Kind kind : {Goal::Kind::field, Goal::Kind::probes, Goal::Kind::far_field})
    {
      goal.kind = kind;
      EXPECT_EQ(warnings(name, keys, 2.9e-4), "");
      const std::string text = warnings(name, keys, 3.1e-4);
      if (world.is_root())
      {
        EXPECT_EQ(contains(text, "`Refinement/Goal = " + name + "`"), kind != own_goal) << text;
      }
    }
}

TEST_F(ParallelErrors, BelowTheDynamicRangeGetNoWarning)
{
  // The second probe is 60 dB below the first, and 10% off.
  files["points.csv"] = "x,y,z\n0,100,0\n100,0.1,0\n";
  for (const double range : {55., 65.})
  {
    goal.dynamic_range = range;
    const FrequencyResult &result = compare("probes", {{"Probe file", "points.csv"}}, dipole(),
                                            with_monopole(dipole(), 1e-4 * 2e-4 * 20.));
    if (!world.is_root())
      continue;
    EXPECT_NEAR(column_of(result.tables.at("probes"), "error_db").at(1), decibels(0.1), 0.02);
    EXPECT_EQ(result.report.warnings.size(), range > 60. ? 1U : 0U);
  }
}

TEST(ErrorInDecibels, IsANumberForSilence)
{
  EXPECT_EQ(postprocess::error_in_decibels(0., 0.), 0.);
  EXPECT_NEAR(postprocess::error_in_decibels(1., 0.), 300., 1e-9);
}

using Tables = Bench;

TEST_F(Tables, StayRectangularWhereOneLacksAColumn)
{
  results[0].report.frequency = 10.;
  results[0].tables["t"] = {{"a", "b"}, {1., 2., 3., 4.}};
  results[1].report.frequency = 20.;
  Table &newer = results[1].tables["t"] = {{"a", "b"}, {5., 6., 7., 8.}};
  postprocess::append_column(newer, "c", {0.5, 0.25});
  postprocess::write_tables(folder + "/t.csv", results, "t");
  EXPECT_EQ(contents_of("t.csv"),
            "frequency,a,b,c\n10,1,2,nan\n10,3,4,nan\n20,5,6,0.5\n20,7,8,0.25\n");
}

/// The corners of each band, in pixels: along its top, and back along its bottom.
std::vector<std::vector<Point>> bands_in(const std::string &markup)
{
  std::vector<std::vector<Point>> bands;
  for (std::size_t at = markup.find("<polygon class='band'"); at != std::string::npos;
       at = markup.find("<polygon class='band'", at + 1))
  {
    const std::size_t start = markup.find("points='", at) + 8;
    std::vector<Point> &corners = bands.emplace_back();
    for (const std::string &pair :
         split(trim(markup.substr(start, markup.find('\'', start) - start)), ' '))
      corners.emplace_back(std::stod(split(pair, ',').at(0)), std::stod(split(pair, ',').at(1)));
  }
  return bands;
}

using ErrorBands = Bench;

TEST_F(ErrorBands, SpanTheErrorAndBreakWhereItIsUnknown)
{
  // A half is 3.52 dB up and 6.02 dB down. The third frequency is as release 1.0 stored it.
  const std::vector<double> errors{0., decibels(0.5), NAN, decibels(2.)};
  for (std::size_t i = 0; i < errors.size(); ++i)
  {
    results[i].report.frequency = 100. * static_cast<double>(i + 1);
    Table &table = results[i].tables["probes"] = {{"spl_db"}, {60.}};
    if (!std::isnan(errors[i]))
      postprocess::append_column(table, "error_db", {errors[i]});
  }
  plugin("report", {}, {}, {})->write(results);
  const auto bands = bands_in(contents_of("report.html"));
  ASSERT_EQ(bands.size(), 2U);
  ASSERT_EQ(bands[0].size(), 4U);
  const double curve = bands[0][0][1];
  EXPECT_EQ(bands[0][3][1], curve);
  EXPECT_NEAR((bands[0][2][1] - curve) / (curve - bands[0][1][1]), 6.0206 / 3.5218, 1e-3);
  // An error larger than its value reaches the foot of the chart.
  ASSERT_EQ(bands[1].size(), 2U);
  EXPECT_GT(bands[1][1][1], bands[0][2][1]);
}

TEST_F(ErrorBands, AreDrawnForPolarsAndTheSummarysFigures)
{
  for (std::size_t i = 0; i < 2; ++i)
  {
    results[i].report.frequency = 100. * static_cast<double>(i + 1);
    results[i].report.cycles.emplace_back();
    results[i].values = {{"radiated_power", 2.},       {"radiated_power_error", 0.25},
                         {"directivity_index_db", 3.}, {"directivity_index_error_db", 0.5},
                         {"target_strength_db", -40.}, {"target_strength_error_db", 0.75}};
  }
  results[0].tables["polars"] = {{"plane", "angle", "spl_db", "error_db"},
                                 {0., 0., 60., 0., 0., 90., 40., decibels(0.5)}};
  plugin("report", {}, {}, {})->write(results);
  const std::string page = contents_of("report.html");
  for (const char *cell : {"<td>2 ± 0.25<", "<td>3 ± 0.5<", "<td>-40 ± 0.75<"})
    EXPECT_TRUE(contains(page, cell)) << cell;
  const auto bands = bands_in(page);
  ASSERT_EQ(bands.size(), 4U);
  // At 90° the radius lies along x, and 165 pixels are 40 dB.
  EXPECT_NEAR(bands[3].at(1)[0] - bands[3].at(2)[0], 165. / 40. * (6.0206 + 3.5218), 0.02);
}
} // namespace
} // namespace amphase::test
