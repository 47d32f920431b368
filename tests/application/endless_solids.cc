#include "application/workspace.h"

namespace amphase::test
{
namespace
{
constexpr double young = 2.1e11;
constexpr double poisson = 0.3;
constexpr double steel_density = 7850.;
constexpr double water_density = 1000.;
constexpr double thickness = 0.002;
constexpr double source_height = 0.004;
constexpr double volume_velocity = 1e-6;

/// Plane waves in water that meet steel, by their wavenumber ξ along its surface.
struct PlaneWave
{
  PlaneWave(const double omega, const Complex xi, const double shear_share)
  {
    const auto across = [&](const double squared_speed)
    { return -imaginary_unit * std::sqrt(xi * xi - omega * omega / squared_speed); };
    const double shear_speed_squared = young / (2. * (1. + poisson) * steel_density);
    in_water = across(1500. * 1500.);
    compressional = across(shear_speed_squared * 2. * (1. - poisson) / (1. - 2. * poisson));
    shear = across(shear_share * shear_speed_squared);
    of_compression = std::pow(shear * shear - xi * xi, 2);
    of_shear = 4. * xi * xi * compressional * shear;
    of_water = water_density / steel_density * std::pow(shear * shear + xi * xi, 2) *
               compressional / in_water;
  }

  /// Half the difference between the reflections of the plate's even and odd motion.
  Complex through_plate() const
  {
    const Complex p = std::tan(0.5 * thickness * compressional);
    const Complex q = std::tan(0.5 * thickness * shear);
    return 0.5 * (reflection(-imaginary_unit * (of_compression / p + of_shear / q)) -
                  reflection(imaginary_unit * (of_compression * p + of_shear * q)));
  }

  Complex from_half_space() const { return reflection(of_compression + of_shear); }

  Complex reflection(const Complex of_solid) const
  {
    return (of_solid - of_water) / (of_solid + of_water);
  }

  Complex in_water;
  Complex compressional;
  Complex shear;
  Complex of_compression;
  Complex of_shear;
  Complex of_water;
};

/// The source's pressure, as the sum of its plane waves, each times a factor, after they have gone
/// so far through the water. The path of integration passes above the poles.
template <typename Factor>
Complex wavenumber_integral(const Record &probe, const double path, const bool is_point,
                            const Factor &factor, const double shear_share = 1.)
{
  const double omega = 2. * pi * probe.at("frequency");
  const double x = probe.at("x");
  const double k = omega / 1500.;
  const auto contour = [&](const double t)
  { return Complex(t, 0.02 * k * std::tanh(20. * t / k)); };
  const auto bessel = [](const Complex z)
  {
    constexpr int angles = 48;
    Complex sum;
    for (int i = 0; i < angles; ++i)
      sum += std::cos(z * std::sin(0.5 * pi * (i + 0.5) / angles));
    return sum / double(angles);
  };
  Complex sum;
  const double step = 0.002 * k;
  for (int i = 0; i * step < 2. * k + 15. / path; ++i)
  {
    const Complex xi = contour((i + 0.5) * step);
    const PlaneWave wave(omega, xi, shear_share);
    sum += factor(wave) * (is_point ? 0.5 * xi * bessel(xi * x) : std::cos(xi * x)) *
           std::exp(-imaginary_unit * wave.in_water * path) / wave.in_water *
           (contour((i + 1.) * step) - contour(i * step));
  }
  return omega * water_density * volume_velocity / (2. * pi) * sum;
}

Complex behind_plate(const Record &probe, const bool is_point, const double shear_share = 1.)
{
  return wavenumber_integral(probe, source_height - probe.at("y") - thickness, is_point,
                             std::mem_fn(&PlaneWave::through_plate), shear_share);
}

/// Strata, of which the second is steel, and a source above it. A plane of symmetry or the axis
/// runs through the source.
class EndlessSolids : public Workspace
{
protected:
  void SetUp() override
  {
    write("points.csv", "x,y\n0.0025,-0.005\n0.004,-0.005\n0.0075,-0.004\n");
    write("case.prm", R"(
set Dimension = axisymmetric
set Frequencies = 500000
subsection Geometry
  set Type = strata
  set Range = 0, 0.008
  set Heights = 0.007; 0; -0.002; -0.006
  set Regions = water, steel, behind
end
subsection Medium
  set Sound speed = 1500
  set Density = 1000
end
subsection Solid steel
  set Young modulus = 2.1e11
  set Poisson ratio = 0.3
  set Density = 7850
end
subsection Boundary top
  set Type = pml
end
subsection Boundary bottom
  set Type = pml
end
subsection Boundary far
  set Type = pml
end
subsection Source s
  set Position = 0, 0.004
  set Volume velocity = 1e-6
end
subsection Output
  set Probe file = points.csv
end
)");
  }

  void expect_plate(const bool is_point) const
  {
    const std::vector<Record> probes = table("probes.csv");
    ASSERT_EQ(probes.size(), 3U);
    for (const Record &probe : probes)
    {
      const Complex exact = behind_plate(probe, is_point);
      EXPECT_LT(std::abs(pressure_of(probe) / exact - 1.), 0.01) << probe.at("x");
      // A shear modulus that is off by a tenth would show.
      EXPECT_GT(std::abs(behind_plate(probe, is_point, 0.9) / exact - 1.), 0.02);
    }
    EXPECT_EQ(count_of("The solid", read("results/summary.json")), 0U);
  }
};

TEST_F(EndlessSolids, APlatePassesAPointSourceAsItsWavenumberIntegralSays)
{
  ASSERT_TRUE(solves());
  expect_plate(true);
  const Record figures = summary().at(0);
  EXPECT_GT(figures.at("solid_outgoing_power"), 0.02 * figures.at("input_power"));
  EXPECT_NEAR(figures.at("power_imbalance"), 0., 0.003);
}

TEST_F(EndlessSolids, AndALineSourceToo)
{
  ASSERT_TRUE(
      solves({"Dimension=2", "Boundary near/Type=symmetry", "Source s/Volume velocity=0.5e-6"}));
  expect_plate(false);
}

TEST_F(EndlessSolids, AHalfSpaceReflectsAsItsWavenumberIntegralSays)
{
  write("points.csv", "x,y\n0.002,0.001\n0.0075,0.0002\n0.007,0.006\n");
  ASSERT_TRUE(solves({"Frequencies=300000", "Geometry/Heights=0.007; 0; -0.004",
                      "Geometry/Regions=water, steel"}));
  const std::vector<Record> probes = table("probes.csv");
  ASSERT_EQ(probes.size(), 3U);
  for (const Record &probe : probes)
  {
    const double omega = 2. * pi * probe.at("frequency");
    const double distance = std::hypot(probe.at("x"), probe.at("y") - source_height);
    const Complex direct = imaginary_unit * omega * water_density * volume_velocity *
                           std::polar(1. / (4. * pi * distance), -omega / 1500. * distance);
    const Complex echo = wavenumber_integral(probe, source_height + probe.at("y"), true,
                                             std::mem_fn(&PlaneWave::from_half_space));
    EXPECT_LT(std::abs(pressure_of(probe) / (direct + echo) - 1.), 0.01) << probe.at("x");
  }
  EXPECT_EQ(count_of("The solid", read("results/summary.json")), 0U);
}

// An endless thin plate takes the power F² / (16 √(Dm)) from a point force. It bends too slowly to
// give much of that to the air.
TEST_F(EndlessSolids, AThinPlateCarriesOffWhatItsMobilitySays)
{
  write("points.csv", "x,y\n0.1,0.02\n");
  ASSERT_TRUE(solves({"Frequencies=200", "Medium/Sound speed=343", "Medium/Density=0.012",
                      "Geometry/Range=0, 0.3", "Geometry/Heights=0.1; 0; -0.002",
                      "Geometry/Regions=air, steel", "Source s/Volume velocity=0",
                      "Boundary bottom/Type=load", "Boundary bottom/Amplitude=exp(-(x/0.004)^2)"}));
  const double force = pi * 0.004 * 0.004;
  const double rigidity = young * std::pow(thickness, 3) / (12. * (1. - poisson * poisson));
  const double power = force * force / (16. * std::sqrt(rigidity * steel_density * thickness));
  const Record figures = summary().at(0);
  EXPECT_NEAR(figures.at("solid_input_power") / power, 1., 0.02);
  EXPECT_NEAR(figures.at("solid_outgoing_power") / power, 1., 0.02);
  EXPECT_LT(figures.at("radiated_power") / power, 0.02);
}

// The first symmetric Lamb wave runs backward just below the thickness resonance, at 1.5 MHz.
TEST_F(EndlessSolids, ABackwardWaveFailsTheRun)
{
  const Outcome outcome = run({"Frequencies=1.45e6", "Refinement/Tolerance=0.5"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(mentions(outcome.output + outcome.errors, "backward Lamb wave"));
}

TEST_F(EndlessSolids, WhatALayerMayGetWrongIsWarnedOf)
{
  ASSERT_TRUE(solves({"Frequencies=100000", "Refinement/Tolerance=0.1",
                      "Geometry/Heights=0.007; 0.1*x; -0.002; -0.006"}));
  EXPECT_TRUE(mentions(read("results/summary.json"), "surface by 5.7 degrees"));

  write("points.csv", "x,y\n0.004,0.002\n");
  ASSERT_TRUE(
      solves({"Frequencies=400000", "Refinement/Tolerance=0.3", "Geometry/Heights=0.007; 0; -0.004",
              "Geometry/Regions=water, steel", "Boundary bottom/Type=clamped"}));
  EXPECT_TRUE(mentions(read("results/summary.json"), "may carry backward waves"));
}

TEST_F(EndlessSolids, AnIncidentWaveAndTheOtherProfileAreRefused)
{
  EXPECT_TRUE(mentions(run({"Incident wave/Direction=0, -1"}).errors, "'steel' reaches the open"));
  EXPECT_TRUE(mentions(run({"Boundary far/Profile=inverse-distance"}).errors, "linear Profile"));
}
} // namespace
} // namespace amphase::test
