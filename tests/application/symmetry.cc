// Models that are cut by symmetry planes, against the series for the whole ball.

#include "application/workspace.h"
#include "support/cut_balls.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
class CutModel : public Workspace
{
protected:
  static constexpr double k = 2. * pi * 1000. / 343.;
  static constexpr double impedance = 1.2 * 343.;

  testing::AssertionResult solves_cut(const std::string &script, Arguments changes)
  {
    write("cut.geo", script);
    write("case.prm", "set Dimension = 2\nset Frequencies = 1000\n");
    changes.insert(changes.begin(),
                   {"Geometry/Mesh file=cut.geo", "Medium/Sound speed=343", "Medium/Density=1.2",
                    "Boundary body/Type=rigid", "Boundary cut_y/Type=symmetry",
                    "Boundary outer/Type=pml", "Refinement/Tolerance=0.005",
                    "Output/Far field=polars", "Output/Angle step=30", "--restart"});
    return solves(changes);
  }

  /// `copies` of the mesh fill space, and the polars have `rows` directions.
  void expect_far_field(const PartialWaves &exact, const double copies,
                        const std::size_t rows) const
  {
    const std::vector<Record> polars = table("polars.csv");
    EXPECT_EQ(polars.size(), rows);
    double error = 0.;
    double norm = 0.;
    for (const Record &row : polars)
    {
      const Complex expected = exact.far_field({row.at("x"), row.at("y"), row.at("z")});
      error += std::norm(pressure_of(row) - expected);
      norm += std::norm(expected);
    }
    EXPECT_LT(std::sqrt(error / norm), 0.01);
    EXPECT_NEAR(copies * result("radiated_power") / exact.power(impedance), 1., 0.01);
    EXPECT_LT(std::abs(result("power_imbalance")), 0.01);
  }

  double result(const std::string &name) const { return summary().at(0).at(name); }
  bool warns(const std::string &text) const { return mentions(read("results/summary.json"), text); }
};

TEST_F(CutModel, ScattersAWaveInItsPlaneAsTheWholeBodyDoes)
{
  ASSERT_TRUE(solves_cut(half_disc(0.1, 0.2),
                         {"Incident wave/Direction=1, 0", "Output/Far field sides=both"}));
  PartialWaves exact(Dimension::planar, k, 0.1);
  exact.scatter_plane_wave({1., 0.}, 1., true);
  expect_far_field(exact, 2., 13);
  EXPECT_NEAR(result("target_strength_db"), 20. * std::log10(std::abs(exact.far_field({-1., 0.}))),
              0.1);
  EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 1., 0.01);
  EXPECT_NEAR(result("whole_body_extinguished_power") / exact.power(impedance), 1., 0.01);
  EXPECT_FALSE(warns("mirror image"));
}

TEST_F(CutModel, TakesAPointWaveFromItsPlaneOnceWhereverItStarts)
{
  for (const double distance : {0.25, 2.})
  {
    ASSERT_TRUE(solves_cut(
        half_disc(0.1, 0.3),
        {"Incident wave/Type=point", "Incident wave/Position=" + format_number(distance) + ", 0"}));
    PartialWaves exact(Dimension::planar, k, 0.1);
    exact.scatter_point_wave({distance, 0.}, 1., true);
    EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 1., 0.01);
    EXPECT_NEAR(result("whole_body_extinguished_power") / exact.power(impedance), 1., 0.01);
    EXPECT_EQ(summary().at(0).count("power_imbalance"), distance > 0.3 ? 1U : 0U);
  }
}

TEST_F(CutModel, OnRigidGroundKeepsTheImage)
{
  ASSERT_TRUE(
      solves_cut(half_disc(0.1, 0.2), {"Incident wave/Direction=1, 0", "Boundary cut_y/Type=rigid",
                                       "Output/Far field sides=both"}));
  PartialWaves exact(Dimension::planar, k, 0.1);
  exact.scatter_plane_wave({1., 0.}, 2., true);
  expect_far_field(exact, 2., 8);
  EXPECT_EQ(summary().at(0).count("whole_body_radiated_power"), 0U);
}

TEST_F(CutModel, KeepsTheImageOfAnObliqueWaveAndSaysSo)
{
  ASSERT_TRUE(solves_cut(half_disc(0.1, 0.2), {"Incident wave/Direction=0.8, -0.6"}));
  PartialWaves exact(Dimension::planar, k, 0.1);
  exact.scatter_plane_wave({0.8, -0.6}, 1., true);
  exact.scatter_plane_wave({0.8, 0.6}, 1., true);
  expect_far_field(exact, 2., 8);
  EXPECT_TRUE(warns("not symmetric about the symmetry plane 'cut_y'"));
}

TEST_F(CutModel, MayStandOnAGroundThatReflectsAWaveInItsPlane)
{
  for (const double sign : {1., -1.})
  {
    Arguments changes{"Incident wave/Direction=-1, 0", "Boundary cut_x/Type=rigid"};
    if (sign < 0.)
      changes = {changes[0], "Boundary cut_x/Type=pressure", "Boundary cut_x/Amplitude=0"};
    ASSERT_TRUE(solves_cut(quarter_disc(0.1, 0.2), changes));
    PartialWaves exact(Dimension::planar, k, 0.1);
    exact.scatter_plane_wave({-1., 0.}, 1., true);
    exact.scatter_plane_wave({1., 0.}, sign, true);
    expect_far_field(exact, 4., 4);
    EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 0.5, 0.005);
  }
}

TEST_F(CutModel, ByTwoPlanesThatHoldTheWaveInSpace)
{
  ASSERT_TRUE(solves_cut(quarter_ball(0.05, 0.1),
                         {"Dimension=3", "Incident wave/Direction=0, 0, 1",
                          "Boundary cut_x/Type=symmetry", "Output/Far field sides=both"}));
  PartialWaves exact(Dimension::spatial, k, 0.05);
  exact.scatter_plane_wave({0., 0., 1.}, 1., true);
  expect_far_field(exact, 4., 26);
  EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 1., 0.01);
}

TEST_F(CutModel, RefusesAWaveThatItsImageCancels)
{
  EXPECT_TRUE(mentions(solves_cut(half_disc(0.1, 0.2),
                                  {"Incident wave/Direction=1, 0", "Boundary cut_y/Type=pressure",
                                   "Boundary cut_y/Amplitude=0"})
                           .message(),
                       "its image cancels it"));
}

TEST_F(CutModel, RadiatesTheWholeBodysPowerIndexAndPolarsAtADistance)
{
  ASSERT_TRUE(solves_cut(quarter_disc(0.1, 0.2),
                         {"Dimension=axisymmetric", "Boundary body/Type=velocity",
                          "Boundary body/Real part=1.5*ny^2 - 0.5", "Output/Far field sides=both",
                          "Output/Far field distance=2", "Boundary cut_x/Type=symmetry"}));
  PartialWaves exact(Dimension::axisymmetric, k, 0.1);
  exact.add_velocity(2, {0., 1.}, 1., impedance);
  EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 1., 0.01);
  EXPECT_NEAR(result("radiated_power") / exact.power(impedance), 0.5, 0.005);
  EXPECT_NEAR(result("whole_body_directivity_index_db"), 10. * std::log10(5.), 0.05);
  EXPECT_NEAR(result("directivity_index_db"), 10. * std::log10(10.), 0.05);
  const std::vector<Record> polars = table("polars.csv");
  EXPECT_EQ(polars.size(), 13U);
  for (const Record &row : polars)
    EXPECT_LT(std::abs(pressure_of(row) - exact.pressure(2. * Point(row.at("x"), row.at("y")))),
              0.01 * std::abs(exact.pressure({0., 2.})));
}

TEST_F(CutModel, SaysThatASourceInItsPlaneCountsTwice)
{
  ASSERT_TRUE(
      solves_cut(half_disc(0.1, 0.2), {"Source s/Position=0.15, 0", "Source s/Volume velocity=1",
                                       "Refinement/Tolerance=0.05"}));
  EXPECT_TRUE(warns("The source 's' lies in the symmetry plane 'cut_y'"));
}

TEST_F(CutModel, FarFromTheOriginIsTheSame)
{
  const std::string moved = half_disc(0.1, 0.2) + "Translate {400000, 300000, 0} {Point{1:7};}\n";
  ASSERT_TRUE(solves_cut(moved, {"Boundary body/Type=velocity", "Boundary body/Real part=nx"}));
  PartialWaves exact(Dimension::planar, k, 0.1);
  exact.add_velocity(1, {1., 0.}, 1., impedance);
  EXPECT_NEAR(result("whole_body_radiated_power") / exact.power(impedance), 1., 0.01);
  EXPECT_NEAR(result("whole_body_directivity_index_db"), 10. * std::log10(2.), 0.05);
  EXPECT_TRUE(warns("refer to a point 5e+05 m from the model"));
  EXPECT_NEAR(result("beamwidth"), 2. * std::acos(std::pow(10., -0.3)) * 180. / pi, 0.5);
  const std::vector<Record> polars = table("polars.csv");
  EXPECT_EQ(polars.size(), 8U);
  for (const Record &row : polars)
    EXPECT_NEAR(std::abs(pressure_of(row) / exact.far_field({1., 0.})), std::abs(row.at("x")),
                0.01);
}
} // namespace
} // namespace amphase::test
