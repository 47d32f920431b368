// Bodies that are small against the waves: their power and far field are a tiny part of the field.

#include "application/process.h"
#include "base/text.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
class LongWaves : public Workspace
{
protected:
  static constexpr double impedance = 1.2 * 343.;
  static constexpr double tolerance = 0.005;

  /// A ball of radius 0.1 m in a box, which has not the ball's symmetry.
  PartialWaves start(const Dimension dimension, const double ka)
  {
    write("points.csv", "0,300,0\n200,200,0\n400,-100,0\n30,0,0\n5,-5,0\n");
    write("case.prm", "set Dimension = " +
                          std::string(dimension == Dimension::axisymmetric ? "axisymmetric"
                                      : dimension == Dimension::planar     ? "2"
                                                                           : "3") +
                          "\nset Frequencies = " + format_number(ka / 0.1 * 343. / (2. * pi), 17) +
                          "\n");
    return {dimension, ka / 0.1, 0.1};
  }

  static Arguments with(Arguments changes)
  {
    changes.insert(changes.begin(),
                   {"Geometry/Body=ball", "Geometry/Body size=0.2", "Geometry/Domain=box",
                    "Geometry/Domain size=0.6", "Medium/Sound speed=343", "Medium/Density=1.2",
                    "Boundary outer/Type=pml", "Refinement/Tolerance=" + format_number(tolerance),
                    "Output/Probe file=points.csv", "Output/Far field=polars",
                    "Output/Report=false", "--restart"});
    return changes;
  }

  double result(const std::string &name) const { return summary().at(0).at(name); }

  void expect_far_field(const PartialWaves &exact, const std::string &prefix = "") const
  {
    double error = 0.;
    double norm = 0.;
    for (const Record &row : table("probes.csv"))
    {
      const Point probe(row.at("x"), row.at("y"));
      // The farthest, where the near field has died out, would be lost among the others.
      const double weight = length(probe) > 100. ? 1. : 1e-6;
      error += weight * std::norm(pressure_of(row, prefix) - exact.pressure(probe));
      norm += weight * std::norm(exact.pressure(probe));
    }
    EXPECT_LT(std::sqrt(error / norm), 2. * tolerance);
    EXPECT_NEAR(result("radiated_power") / exact.power(impedance), 1., 2. * tolerance);
    EXPECT_LT(std::abs(result("power_imbalance")), 2. * tolerance);
  }
};

TEST_F(LongWaves, OfAnOscillatingSphereHaveTheTextbookPowerIndexAndImpedance)
{
  for (const double ka : {0.01, 0.05})
  {
    PartialWaves exact = start(Dimension::axisymmetric, ka);
    exact.add_velocity(1, {0., 1.}, 1., impedance);
    ASSERT_TRUE(solves(with({"Boundary body/Type=velocity", "Boundary body/Real part=ny"})));
    expect_far_field(exact);
    EXPECT_NEAR(result("directivity_index_db"), 10. * std::log10(3.), 0.05);
    EXPECT_NEAR(result("input_power") / exact.power(impedance), 1., 2. * tolerance);
    EXPECT_NEAR(result("radiation_resistance:body") / (std::pow(ka, 4) / 4.), 1., 2. * tolerance);
    EXPECT_NEAR(result("radiation_reactance:body") / (ka / 2.), 1., 2. * tolerance);
  }
}

TEST_F(LongWaves, OfQuadrupolesAndOctupolesReachFarProbes)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric})
  {
    const bool planar = dimension == Dimension::planar;
    PartialWaves quadrupole = start(dimension, 0.01);
    quadrupole.add_pressure(2, {0., 1.}, 1.);
    ASSERT_TRUE(solves(
        with({"Boundary body/Type=pressure", planar ? "Boundary body/Real part=2*ny^2 - 1"
                                                    : "Boundary body/Real part=1.5*ny^2 - 0.5"})));
    expect_far_field(quadrupole);

    PartialWaves octupole = start(dimension, 0.02);
    octupole.add_velocity(3, {0., 1.}, 1., impedance);
    ASSERT_TRUE(solves(with(
        {"Boundary body/Type=velocity", planar ? "Boundary body/Real part=4*ny^3 - 3*ny"
                                               : "Boundary body/Real part=2.5*ny^3 - 1.5*ny"})));
    expect_far_field(octupole);
  }
}

TEST_F(LongWaves, OfAQuadrupoleInSpaceOnTwoRanks)
{
  PartialWaves exact = start(Dimension::spatial, 0.01);
  exact.add_velocity(2, {0.6, 0.8}, 1., impedance);
  const Outcome outcome =
      Process(*this, 2,
              command(with({"Geometry/Domain=ball", "Boundary body/Type=velocity",
                            "Boundary body/Real part=1.5*(0.6*nx + 0.8*ny)^2 - 0.5"})))
          .wait();
  ASSERT_EQ(outcome.status, 0) << outcome.output << outcome.errors;
  expect_far_field(exact);
}

TEST_F(LongWaves, OfAQuadrupoleOfPointSourcesNearTheOpenBoundary)
{
  constexpr double k = 0.1;
  start(Dimension::axisymmetric, 0.1 * k);
  ASSERT_TRUE(solves({"Geometry/Domain=box", "Geometry/Domain size=0.6", "Medium/Sound speed=343",
                      "Medium/Density=1.2", "Boundary outer/Type=pml", "Output/Far field=polars",
                      "Source a/Position=0, 0.27", "Source a/Volume velocity=1",
                      "Source b/Position=0, 0.17", "Source b/Volume velocity=-2",
                      "Source c/Position=0, 0.07", "Source c/Volume velocity=1"}));
  const double of_monopole = impedance * k * k / (8. * pi);
  EXPECT_NEAR(result("radiated_power") / (of_monopole * std::pow(0.1 * k, 4) / 5.), 1., 1e-3);
  EXPECT_NEAR(result("directivity_index_db"), 10. * std::log10(5.), 0.01);
}

/// So near the source, the condition holds the pressure many times too high.
TEST_F(LongWaves, InAConditionForPlaneWavesDoNotConverge)
{
  start(Dimension::axisymmetric, 0.01);
  const Outcome outcome = run(with({"Boundary body/Type=velocity", "Boundary body/Amplitude=1",
                                    "Boundary outer/Type=sommerfeld"}));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(mentions(outcome.output + outcome.errors, "The power does not balance"));
}

TEST_F(LongWaves, LoseToABallWhatItScatters)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric})
    for (const double ka : {0.01, 0.1})
    {
      PartialWaves exact = start(dimension, ka);
      exact.scatter_plane_wave({0., 1.}, 1., true);
      ASSERT_TRUE(solves(with({"Boundary body/Type=rigid", "Incident wave/Direction=0, 1"})));
      expect_far_field(exact, "scattered_");
      EXPECT_NEAR(result("extinguished_power") / exact.power(impedance), 1., 2. * tolerance);
    }
}

/// The fluid's losses in the near field take several times what reaches the far field.
TEST_F(LongWaves, InAFluidWithSlightLossesTakeThePowerThatTheSourceGives)
{
  constexpr double ka = 0.02;
  start(Dimension::axisymmetric, ka);
  ASSERT_TRUE(solves(with({"Boundary body/Type=velocity", "Boundary body/Real part=ny",
                           "Medium/Type=equivalent fluid", "Medium/Imaginary density=-1e-4",
                           "Medium/Imaginary sound speed=0"})));
  const Complex ika(0., ka);
  const Complex z = Complex(1.2, -1e-4) * 343. * ika * (1. + ika) / (2. + 2. * ika + ika * ika);
  EXPECT_NEAR(result("radiated_power") / (0.5 * z.real() * 4. * pi * 0.01 / 3.), 1.,
              2. * tolerance);
}

TEST_F(LongWaves, WithNoFarFieldGetAWarningAboutTheirPower)
{
  start(Dimension::axisymmetric, 0.02);
  ASSERT_TRUE(solves(with({"Boundary body/Type=velocity", "Boundary body/Real part=ny",
                           "Medium/Sound speed=343 + y"})));
  EXPECT_TRUE(mentions(read("results/summary.json"), "The powers may be far off"));
}
} // namespace
} // namespace amphase::test
