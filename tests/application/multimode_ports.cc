#include "application/workspace.h"
#include "support/duct_modes.h"

namespace amphase::test
{
namespace
{
constexpr double impedance = 1.25 * 343.;

/// By Gauss's elimination. The last column is the right side, and becomes the solution.
void eliminate(std::vector<std::vector<Complex>> &rows)
{
  for (std::size_t i = 0; i < rows.size(); ++i)
    for (std::size_t j = 0; j < rows.size(); ++j)
    {
      const Complex factor = (rows[j][i] - (i == j ? 1. : 0.)) / rows[i][i];
      for (std::size_t k = i; k <= rows.size(); ++k)
        rows[j][k] -= factor * rows[i][k];
    }
}

/// Mode matching for a plane wave of 1 Pa that meets a step at x = 0, from a wide duct to a narrow
/// one. Both have their floor at y = 0.
struct Step
{
  static constexpr int narrow_count = 68;
  static constexpr int wide_count = 120;

  explicit Step(const double wavenumber) : wide{0.3, wavenumber}, narrow{0.17, wavenumber}
  {
    const double incoming = std::sqrt(wide.width);
    std::vector<std::vector<Complex>> rows(narrow_count, std::vector<Complex>(narrow_count + 1));
    for (int n = 0; n < narrow_count; ++n)
    {
      rows[n][n] = 1.;
      rows[n].back() = 2. * incoming * overlap(0, n);
      for (int j = 0; j < narrow_count; ++j)
        for (int m = 0; m < wide_count; ++m)
          rows[n][j] += overlap(m, n) * overlap(m, j) * narrow.along(j) / wide.along(m);
    }
    eliminate(rows);
    reflected[0] = incoming;
    for (int n = 0; n < narrow_count; ++n)
    {
      passed[n] = rows[n].back();
      for (int m = 0; m < wide_count; ++m)
        reflected[m] -= overlap(m, n) * passed[n] * narrow.along(n) / wide.along(m);
    }
  }

  double overlap(const int m, const int n) const
  {
    const auto integral = [&](const double rate)
    { return std::abs(rate) < 1e-9 ? narrow.width : std::sin(rate * narrow.width) / rate; };
    return 0.5 * wide.shape(m, -0.5 * wide.width) * narrow.shape(n, -0.5 * narrow.width) *
           (integral(wide.across(m) - narrow.across(n)) +
            integral(wide.across(m) + narrow.across(n)));
  }

  Complex pressure(const double x, const double y) const
  {
    if (x > 0.)
      return narrow.sum([&](const int n) { return passed[n]; }, x, y - 0.5 * narrow.width);
    return std::polar(1., -wide.wavenumber * x) +
           wide.sum([&](const int m) { return reflected[m]; }, -x, y - 0.5 * wide.width);
  }

  /// Of the power.
  double transmission() const
  {
    return narrow.flux([&](const int n) { return passed[n]; }) /
           (0.5 * wide.width * wide.wavenumber);
  }

  DuctModes wide;
  DuctModes narrow;
  std::vector<Complex> reflected = std::vector<Complex>(DuctModes::count);
  std::vector<Complex> passed = std::vector<Complex>(DuctModes::count);
};

/// At 1500 Hz the wide duct carries three modes, and the narrow one two.
class MultimodePorts : public Workspace
{
protected:
  void SetUp() override
  {
    write("step.geo", R"(Mesh.MeshSizeMax = 0.15;
Point(1) = {-0.2, 0, 0}; Point(2) = {0.2, 0, 0}; Point(3) = {0.2, 0.17, 0}; Point(4) = {0, 0.17, 0};
Point(5) = {0, 0.3, 0}; Point(6) = {-0.2, 0.3, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Curve Loop(1) = {1:6}; Plane Surface(1) = {1}; Physical Surface("air") = {1};
Physical Curve("inlet") = {6}; Physical Curve("outlet") = {2};
Physical Curve("floor") = {1}; Physical Curve("roof") = {3:5};
)");
    write("points.csv", "x,y\n-0.19,0.02\n-0.1,0.25\n0.1,0.15\n0.19,0.01\n");
    write("case.prm", R"(
set Dimension = 2
set Frequencies = 1500
subsection Geometry
  set Mesh file = step.geo
end
subsection Medium
  set Sound speed = 343
  set Density = 1.25
end
subsection Boundary inlet
  set Type = multimode port
  set Amplitude = 1
end
subsection Boundary outlet
  set Type = multimode port
end
subsection Boundary floor
  set Type = rigid
end
subsection Boundary roof
  set Type = rigid
end
subsection Output
  set Probe file = points.csv
end
)");
  }

  double worst_probe() const
  {
    double worst = 0.;
    for (const Record &row : table("probes.csv"))
      worst = std::max(worst, std::abs(pressure_of(row) * std::polar(1., 0.2 * wavenumber) -
                                       step.pressure(row.at("x"), row.at("y"))));
    return worst;
  }

  const double wavenumber = 2. * pi * 1500. / 343.;
  const Step step{wavenumber};
};

TEST_F(MultimodePorts, PowerBalancesWhereALiningReachesThePort)
{
  ASSERT_TRUE(solves({"Boundary roof/Type=impedance", "Boundary roof/Real part=1"}));
  const Record figures = summary().at(0);
  EXPECT_GT(figures.at("wall_absorbed_power"), 0.1 * figures.at("port_power_in:inlet"));
  EXPECT_LT(std::abs(figures.at("power_imbalance")), 1e-4);
}

TEST_F(MultimodePorts, AStepScattersAsModeMatchingSays)
{
  for (const char *formulation : {"Formulation=automatic", "Formulation=envelope"})
  {
    ASSERT_TRUE(solves({formulation}));
    EXPECT_LT(worst_probe(), 0.01);
    const Record figures = summary().at(0);
    const double given = 0.3 / (2. * impedance);
    EXPECT_NEAR(figures.at("port_power_in:inlet") / given, 1., 1e-6);
    EXPECT_NEAR(figures.at("port_power_out:inlet") / given, 1. - step.transmission(), 0.005);
    EXPECT_NEAR(figures.at("port_power_out:outlet") / given, step.transmission(), 0.005);
    EXPECT_NEAR(figures.at("transmission_loss_db"), -10. * std::log10(step.transmission()), 0.03);
    EXPECT_NEAR(figures.at("power_imbalance"), 0., 0.005);
  }
  EXPECT_TRUE(mentions(read("results/report.html"), "Transmission loss"));
}

TEST_F(MultimodePorts, SoDoesASlabOfItInSpace)
{
  const std::string script = read("step.geo");
  write("step.geo", script.substr(0, script.find("Physical")) + R"(Recombine Surface{1};
side[] = Extrude{0, 0, 0.05}{ Surface{1}; Layers{1}; Recombine; };
Physical Volume("air") = {side[1]}; Physical Surface("inlet") = {side[7]};
Physical Surface("outlet") = {side[3]}; Physical Surface("floor") = {1, side[0], side[2]};
Physical Surface("roof") = {side[{4:6}]};
)");
  ASSERT_TRUE(solves({"Dimension=3", "Refinement/Tolerance=0.03", "Output/Probe file="}));
  EXPECT_NEAR(summary().at(0).at("transmission_loss_db"), -10. * std::log10(step.transmission()),
              0.03);
}

TEST_F(MultimodePorts, PlainPortsReflectTheHigherModesAndSaySo)
{
  ASSERT_TRUE(solves({"Boundary inlet/Type=port", "Boundary outlet/Type=port"}));
  EXPECT_GT(worst_probe(), 0.05);
  EXPECT_TRUE(mentions(read("results/summary.json"), "multimode port"));
}

// By reciprocity the plane mode passes alike both ways, which below cut-on is all the power.
TEST_F(MultimodePorts, EachMayBeALoadCase)
{
  ASSERT_TRUE(
      solves({"Frequencies=400", "Load cases=inlet, outlet", "Boundary outlet/Amplitude=2"}));
  const double loss = -10. * std::log10(Step(2. * pi * 400. / 343.).transmission());
  ASSERT_EQ(summary().size(), 2U);
  for (const Record &run : summary())
    EXPECT_NEAR(run.at("transmission_loss_db"), loss, 0.02);
}

// The source's own field must not run on into the ducts as it would in free space.
TEST_F(MultimodePorts, APointSourceSendsItsModesOutOfBoth)
{
  std::string script = read("step.geo");
  for (std::size_t at = script.find("0.17"); at != std::string::npos; at = script.find("0.17"))
    script.replace(at, 4, "0.3");
  script.replace(script.find("Point(5) = {0,"), 14, "Point(5) = {-0.1,");
  write("step.geo", script);
  ASSERT_TRUE(solves({"Boundary inlet/Amplitude=0", "Source s/Position=0.03, 0.05",
                      "Source s/Volume velocity=0.001"}));
  const double omega_rho_q = wavenumber * impedance * 0.001;
  const auto amplitude = [&](const int m)
  { return 0.5 * omega_rho_q * step.wide.shape(m, -0.1) / step.wide.along(m); };
  for (const char *port : {"port_power_out:inlet", "port_power_out:outlet"})
    EXPECT_NEAR(summary().at(0).at(port) * wavenumber * impedance / step.wide.flux(amplitude), 1.,
                0.01);
}

TEST_F(MultimodePorts, WhatCarriesNoPlaneWaveIsRefused)
{
  EXPECT_TRUE(mentions(run({"Boundary inlet/Amplitude=y"}).errors, "plane wave"));
  EXPECT_TRUE(mentions(run({"Boundary outlet/Type=rigid", "Boundary inlet/Type=port",
                            "Boundary roof/Type=multimode port"})
                           .errors,
                       "must be flat"));
  EXPECT_TRUE(mentions(run({"Boundary floor/Type=pml"}).errors, "meets 'floor'"));
  EXPECT_TRUE(mentions(run({"Medium/Sound speed=343+y"}).errors, "uniform Medium"));
  EXPECT_TRUE(mentions(run({"Incident wave/Direction=1, 0"}).errors, "run on into the duct"));
}
} // namespace
} // namespace amphase::test
