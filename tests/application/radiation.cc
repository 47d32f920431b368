#include "application/workspace.h"

namespace amphase::test
{
namespace
{
using Radiation = Workspace;

/// The Struve function H₁, by its power series.
double struve(const double x)
{
  double sum = 0.;
  for (int m = 0; m < 40; ++m)
    sum += std::pow(-1., m) * std::pow(x / 2., 2 * m + 2) /
           (std::tgamma(m + 1.5) * std::tgamma(m + 2.5));
  return sum;
}

TEST_F(Radiation, OfABaffledPiston)
{
  write("piston.geo", R"(Point(1) = {0, 0, 0, 25}; Point(2) = {100, 0, 0, 25};
Point(3) = {150, 0, 0, 40}; Point(4) = {0, 150, 0, 40};
Line(1) = {1, 2}; Line(2) = {2, 3}; Circle(3) = {3, 1, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface("air") = {1};
Physical Curve("piston") = {1}; Physical Curve("baffle") = {2}; Physical Curve("outer") = {3};
)");
  write("case.prm", "set Dimension = axisymmetric\nset Frequencies = 500, 3000\n");
  ASSERT_TRUE(
      solves({"Geometry/Mesh file=piston.geo", "Geometry/Length unit=mm", "Medium/Sound speed=343",
              "Medium/Density=1.2", "Refinement/Tolerance=0.002", "Boundary piston/Type=velocity",
              "Boundary piston/Amplitude=1", "Boundary baffle/Type=rigid",
              "Boundary outer/Type=pml", "Output/Far field=polars"}));

  const std::vector<Record> polars = table("polars.csv");
  ASSERT_EQ(polars.size(), 2U * 37U);
  for (const Record &row : polars)
  {
    const double omega = 2. * pi * row.at("frequency");
    const double x = std::max(1e-9, omega / 343. * 0.1 * std::abs(row.at("x")));
    const Complex on_axis(0., omega * 1.2 * 0.1 * 0.1 / 2.);
    EXPECT_LT(std::abs(pressure_of(row) / on_axis - 2. * std::cyl_bessel_j(1, x) / x), 0.005)
        << row.at("frequency") << " Hz, " << row.at("angle") << " degrees";
  }
  for (const Record &one : summary())
  {
    const double ka = 2. * pi * one.at("frequency") / 343. * 0.1;
    const double resistance = 1. - std::cyl_bessel_j(1, 2. * ka) / ka;
    EXPECT_NEAR(one.at("radiation_resistance:piston"), resistance, 0.005);
    EXPECT_NEAR(one.at("radiation_reactance:piston"), struve(2. * ka) / ka, 0.005);
    EXPECT_NEAR(one.at("radiated_power") / (0.5 * 1.2 * 343. * pi * 0.01 * resistance), 1., 0.01);
    EXPECT_NEAR(one.at("directivity_index_db"), 10. * std::log10(ka * ka / resistance), 0.05);
    EXPECT_LT(std::abs(one.at("power_imbalance")), 0.01);
  }
}

TEST_F(Radiation, TargetStrengthOfARigidSphere)
{
  write("case.prm", "set Dimension = axisymmetric\nset Frequencies = 38000\n");
  ASSERT_TRUE(
      solves({"Geometry/Body=ball", "Geometry/Body size=0.02", "Geometry/Domain size=0.06",
              "Medium/Sound speed=1477.3", "Medium/Density=1026.8", "Boundary body/Type=rigid",
              "Boundary outer/Type=pml", "Incident wave/Direction=0, 1",
              "Refinement/Tolerance=0.001", "Output/Far field=polars"}));
  EXPECT_NEAR(summary().at(0).at("target_strength_db"), -49.09, 0.03);
  EXPECT_LT(std::abs(summary().at(0).at("power_imbalance")), 0.01);
}

/// So far below the range of the fit, the density has a negative real part.
TEST_F(Radiation, IntoAFibrousAbsorberAtALowFrequency)
{
  write("case.prm", pulsating_sphere);
  write("points.csv", "0.2,0\n");
  ASSERT_TRUE(solves({"Frequencies=50", "Medium/Type=miki", "Medium/Flow resistivity=50000",
                      "Refinement/Tolerance=0.002", "Output/Probe file=points.csv"}));
  const Complex ik = Complex(0., 100. * pi / 343.) * Complex(8.81, -11.41);
  const Complex exact = 1.2 * 343. * Complex(6.5, -8.43) * 0.001 * 0.1 * ik / (1. + 0.1 * ik) *
                        0.5 * std::exp(-0.1 * ik);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / exact - 1.), 0.004);
  EXPECT_LT(std::abs(summary().at(0).at("power_imbalance")), 0.01);
}

TEST_F(Radiation, IntoADuctThatEndsInAnAbsorber)
{
  write("duct.geo", R"(Point(1) = {0, 0, 0, 0.03}; Point(2) = {0, 0.03, 0, 0.03}; Line(1) = {1, 2};
air[] = Extrude {0.2, 0, 0} {Curve{1};}; foam[] = Extrude {0.05, 0, 0} {Curve{air[0]};};
Physical Surface("air") = {air[1]}; Physical Surface("foam") = {foam[1]};
Physical Curve("inlet") = {1};
Physical Curve("walls") = {air[2], air[3], foam[0], foam[2], foam[3]};
)");
  write("points.csv", "0,0.01\n");
  write("case.prm", "set Dimension = 2\nset Frequencies = 1000\n");
  ASSERT_TRUE(solves({"Geometry/Mesh file=duct.geo", "Medium/Sound speed=343", "Medium/Density=1.2",
                      "Medium foam/Type=equivalent fluid", "Medium foam/Sound speed=200",
                      "Medium foam/Imaginary sound speed=70", "Medium foam/Density=2",
                      "Medium foam/Imaginary density=-1.5", "Boundary inlet/Type=port",
                      "Boundary inlet/Amplitude=1", "Boundary walls/Type=rigid",
                      "Refinement/Tolerance=0.001", "Output/Probe file=points.csv"}));
  const double omega = 2000. * pi;
  const Complex speed(200., 70.);
  const Complex zeta =
      Complex(2., -1.5) * speed / (1.2 * 343. * imaginary_unit * std::tan(omega / speed * 0.05));
  const Complex echo = (zeta - 1.) / (zeta + 1.) * std::polar(1., -0.4 * omega / 343.);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) - 1. - echo), 0.003);
  const double absorbed = 0.03 * (1. - std::norm(echo)) / (2. * 1.2 * 343.);
  EXPECT_NEAR(summary().at(0).at("volume_absorbed_power") / absorbed, 1., 0.005);
  EXPECT_NEAR(summary().at(0).at("input_power") / absorbed, 1., 0.005);
}
} // namespace
} // namespace amphase::test
