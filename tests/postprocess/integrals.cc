// Probes, power and far field, on fields that are known exactly.

#include "base/text.h"
#include "field/sampler.h"
#include "postprocess/bench.h"

namespace amphase::test
{
namespace
{
using postprocess::column_of;
using ParallelProbes = Bench;
using ParallelPower = Bench;
using ParallelFarField = Bench;

constexpr std::array<Dimension, 3> dimensions{
    {Dimension::planar, Dimension::axisymmetric, Dimension::spatial}};
constexpr double impedance = ShellCase::density * ShellCase::sound_speed;

ShellCase two_sources(const Dimension dimension, const Complex wavenumber, const double mirror_sign)
{
  const double x = dimension == Dimension::axisymmetric ? 0. : 0.03;
  const double z = dimension == Dimension::spatial ? 0.02 : 0.;
  return {dimension,   wavenumber, {{{x, 0.04, z}, 1.}, {{-x, 0.01}, {0.3, -0.6}}},
          mirror_sign, {},         {}};
}

void expect_exact_samples(const ShellCase &shell, const std::vector<Point> &points)
{
  const auto field = shell_field(shell);
  std::size_t received = 0;
  Sampler(*field, true)
      .sample(
          points.size(), [&](const std::size_t i) { return points[i]; },
          [&](const std::size_t i, Whereabouts, const Sample &sample)
          {
            EXPECT_EQ(i, received++);
            const WaveValue exact = shell.exact(points[i]);
            const ComplexVector velocity =
                (imaginary_unit / (shell.wavenumber.real() * impedance)) * exact.gradient;
            EXPECT_LT(std::abs(sample.pressure / exact.pressure - 1.), 2e-5) << "point " << i;
            EXPECT_LT(length(sample.velocity - velocity), 2e-3 * length(velocity)) << "point " << i;
          });
  EXPECT_EQ(received, points.size());
}

TEST_F(ParallelProbes, AreExactInsideOnBordersAndOutside)
{
  for (const Dimension dimension : dimensions)
    for (const double mirror_sign : {0., 1., -1.})
      for (const Complex wavenumber : {Complex(0.5), Complex(60., -1.)})
      {
        SCOPED_TRACE(testing::Message() << static_cast<int>(dimension) << ", mirror " << mirror_sign
                                        << ", k " << wavenumber);
        const Point slant =
            dimension == Dimension::planar ? Point(0.6, 0.8) : Point(0.48, 0.8, 0.36);
        expect_exact_samples(two_sources(dimension, wavenumber, mirror_sign), {0.1 * slant,
                                                                               0.2 * slant,
                                                                               0.3 * slant,
                                                                               0.3003 * slant,
                                                                               0.4 * slant,
                                                                               9. * slant,
                                                                               {0., 2.}});
      }
}

TEST_F(ParallelProbes, FollowShortWavesOutside)
{
  expect_exact_samples(two_sources(Dimension::planar, 5000., 0.), {{0.31, 0.}, {3., -4.}});
  expect_exact_samples(two_sources(Dimension::axisymmetric, 900., 0.), {{0.31, 0.}, {3., -4.}});
}

TEST_F(ParallelProbes, NameThoseThatHaveNoValue)
{
  files["points.csv"] = "x,y,z\n0,0.2,0\n0.01,0.05,0\n0.2,-0.01,0\n1,1,0\n";
  for (const Dimension dimension : dimensions)
  {
    results.clear();
    const FrequencyResult &result =
        run("probes", {{"Probe file", "points.csv"}}, two_sources(dimension, 20., 1.));
    if (!world.is_root())
      continue;
    const std::string warnings = join(result.report.warnings);
    EXPECT_TRUE(contains(warnings, "Probe 2 at (0.01, 0.05, 0) lies inside a body")) << warnings;
    EXPECT_TRUE(contains(warnings, "Probe 3 at (0.2, -0.01, 0) lies behind")) << warnings;
    const std::vector<std::string> lines = split(contents_of("probes.csv"), '\n');
    EXPECT_EQ(lines[0].rfind("frequency,x,y,z,real,imag,amplitude,phase,spl_db,velocity", 0), 0U);
    for (std::size_t row = 1; row <= 4; ++row)
      EXPECT_EQ(contains(lines.at(row), ",0,nan,nan,nan,nan,nan,nan"), row == 2 || row == 3);
  }
}

TEST_F(ParallelProbes, SayWhyTheExteriorIsOutOfReach)
{
  files["points.csv"] = "x,y,z\n1,0,0\n2,0,0\n3,0,0\n4,0,0\n5,0,0\n6,0,0\n7,0,0\n";
  ShellCase shell;
  shell.obstacle = "the medium varies";
  const FrequencyResult &result = run("probes", {{"Probe file", "points.csv"}}, shell);
  if (!world.is_root())
    return;
  ASSERT_EQ(result.report.warnings.size(), 1U);
  EXPECT_TRUE(contains(result.report.warnings[0], "and 2 more"));
  EXPECT_TRUE(contains(result.report.warnings[0], "the medium varies"));
  EXPECT_TRUE(std::isnan(column_of(result.tables.at("probes"), "real")[6]));
}

TEST_F(ParallelProbes, GiveTheLevelAndIntensityOfAMonopole)
{
  files["points.csv"] = "x,y,z\n0,0,0.25\n";
  const FrequencyResult &result = run("probes", {{"Probe file", "points.csv"}}, ShellCase());
  if (!world.is_root())
    return;
  const Table &table = result.tables.at("probes");
  EXPECT_NEAR(column_of(table, "spl_db")[0], 20. * std::log10(1. / pi / std::sqrt(2.) / 20e-6),
              1e-9);
  EXPECT_NEAR(column_of(table, "intensity_z")[0] * 2. * impedance * pi * pi, 1., 1e-12);
}

TEST_F(ParallelPower, OfAPulsatingSphere)
{
  for (const Dimension dimension : {Dimension::axisymmetric, Dimension::spatial})
  {
    ShellCase shell;
    shell.dimension = dimension;
    const auto &values = run("power", {}, shell).values;
    if (!world.is_root())
      continue;
    EXPECT_NEAR(values.at("radiated_power") * 8. * pi * impedance, 1., 1e-5);
    // z = ika / (1 + ika), with ka = 2.
    EXPECT_NEAR(values.at("radiation_resistance:body"), 0.8, 1e-5);
    EXPECT_NEAR(values.at("radiation_reactance:body"), 0.4, 1e-5);
    EXPECT_NEAR(values.at("radiation_efficiency"), 0.8, 1e-5);
  }
}

TEST_F(ParallelPower, OfALineSource)
{
  ShellCase shell;
  shell.dimension = Dimension::planar;
  const auto &values = run("power", {}, shell).values;
  if (world.is_root())
  {
    EXPECT_NEAR(values.at("radiated_power") * 8. * 20. * impedance, 1., 1e-5);
  }
}

TEST_F(ParallelPower, BalancesInALossyMedium)
{
  for (const Dimension dimension : dimensions)
  {
    const auto &values = run("power", {}, two_sources(dimension, {20., -2.}, 0.)).values;
    if (!world.is_root())
      continue;
    EXPECT_NEAR(values.at("radiated_power") / values.at("input_power"), 1., 1e-4);
    EXPECT_GT(values.at("volume_absorbed_power"), values.at("outgoing_power"));
  }
}

TEST_F(ParallelPower, ThatComesFromNowhereEndsConvergence)
{
  for (const bool is_rigid : {false, true})
  {
    ShellCase shell;
    if (is_rigid)
      shell.body = std::make_shared<RobinCondition>();
    results[0].report.converged = true;
    const SolveReport &report = run("power", {}, shell).report;
    if (!world.is_root())
      continue;
    EXPECT_EQ(report.converged, !is_rigid);
    EXPECT_EQ(contains(report.failure, "0 W is put in, but 9.75e-05 W leaves"), is_rigid);
  }
}

TEST_F(ParallelPower, FindsAJumpInsideAFace)
{
  struct Cap : RobinCondition
  {
    Polar source(const BoundaryPoint &point) const override
    {
      return {dot(point.inward_normal, axis) > 0.83 ? 1. : 0., 0.};
    }
    bool is_driven() const override { return true; }
    Point axis;
  };

  for (const Dimension dimension : {Dimension::axisymmetric, Dimension::spatial})
  {
    const auto cap = std::make_shared<Cap>();
    cap->axis = dimension == Dimension::spatial ? Point(0.48, 0.6, 0.64) : Point(0., 1.);
    ShellCase shell;
    shell.dimension = dimension;
    shell.body = cap;
    const auto &values = run("power", {}, shell).values;

    // The pressure is the same all over the cap.
    const double area = 2. * pi * 0.1 * 0.1 * (1. - 0.83);
    const double expected =
        -0.5 * area * shell.exact({0.1, 0.}).pressure.imag() / (20. * impedance);
    if (world.is_root())
    {
      EXPECT_NEAR(values.at("input_power") / expected, 1., 3e-4);
    }
  }
}

TEST_F(ParallelFarField, IsTheLimitOfTheExactField)
{
  for (const Dimension dimension : dimensions)
    for (const double mirror_sign : {0., 1.})
    {
      const ShellCase shell = two_sources(dimension, 40., mirror_sign);
      const bool spatial = dimension == Dimension::spatial;
      const Texts keys{{"Far field", spatial ? "balloon" : "polars"},
                       {"Angle step", "30"},
                       {"Far field origin", spatial ? "0, 0.05, 0" : "0, 0.05"}};
      const Table &table = run("far field", keys, shell).tables.at(spatial ? "balloon" : "polars");
      const std::vector<Complex> values = complex_column(table);
      ASSERT_GE(values.size(), 7U);
      constexpr double far = 1e6;
      for (std::size_t i = 0; i < values.size(); ++i)
      {
        const Point direction(column_of(table, "x")[i], column_of(table, "y")[i],
                              column_of(table, "z")[i]);
        const Complex exact = shell.exact(Point(0., 0.05) + far * direction).pressure *
                              std::polar(dimension == Dimension::planar ? 1e3 : far, 40. * far);
        EXPECT_LT(std::abs(values[i] - exact), 2e-6);
        EXPECT_TRUE(mirror_sign == 0. || direction[1] > -1e-9);
      }
    }
}

TEST_F(ParallelFarField, OfADipoleHasTheTextbookIndexAndWidth)
{
  for (const Dimension dimension : dimensions)
    for (const Complex wavenumber : {Complex(10.), Complex(10., -1.)})
    {
      const ShellCase shell{dimension, wavenumber, {{{0., 1e-4}, 1.}, {{0., -1e-4}, -1.}},
                            0.,        {},         {}};
      const auto &values =
          run("far field",
              {{"Far field", "polars"},
               {"Angle step", "90"},
               {"Far field axis", dimension == Dimension::spatial ? "0, 1, 0" : "0, 1"}},
              shell)
              .values;
      EXPECT_NEAR(values.at("directivity_index_db"),
                  10. * std::log10(dimension == Dimension::planar ? 2. : 3.), 1e-3);
      EXPECT_NEAR(values.at("beamwidth"), 2. * std::acos(std::pow(10., -0.3)) * 180. / pi, 1e-2);
    }
}

TEST_F(ParallelFarField, AtADistanceLosesItsDelay)
{
  ShellCase shell;
  shell.dimension = Dimension::axisymmetric;
  const Texts keys{{"Far field", "polars"},
                   {"Far field distance", "2"},
                   {"Angle step", "90"},
                   {"Remove delay", "true"},
                   {"FRD files", "true"}};
  const std::vector<Complex> values =
      complex_column(run("far field", keys, shell).tables.at("polars"));
  ASSERT_EQ(values.size(), 5U);
  for (const Complex value : values)
    EXPECT_LT(std::abs(8. * pi * value - 1.), 1e-5);
  if (!world.is_root())
    return;
  const std::vector<std::string> fields =
      split(split(contents_of("frd/polar hor -90.frd"), '\n').at(1), ' ');
  EXPECT_NEAR(std::stod(fields.at(0)), shell.frequency(), 1e-5);
  EXPECT_NEAR(std::stod(fields.at(1)), -20. * std::log10(8. * pi * std::sqrt(2.) * 20e-6), 1e-3);
}

TEST_F(ParallelFarField, RefusesKeysThatCannotWork)
{
  ShellCase shell;
  shell.dimension = Dimension::axisymmetric;
  const auto error = [&](const Texts &keys)
  { return input_error_of([&] { plugin("far field", keys, shell.model(), shell.mesh()); }); };
  EXPECT_TRUE(contains(error({{"FRD files", "true"}}), "no effect"));
  EXPECT_TRUE(contains(error({{"Far field", "polars"}, {"Far field axis", "0, 0, 0"}}), "zero"));
  EXPECT_TRUE(contains(error({{"Far field", "balloon"}, {"Angle step", "0.1"}}), "Angle step"));
}
} // namespace
} // namespace amphase::test
