#include "application/workspace.h"
#include "base/text.h"

namespace amphase::test
{
namespace
{
using Tables = Workspace;

TEST_F(Tables, AnExportedVectorDrivesAnOscillatingSphere)
{
  std::string text = "Node;X (mm);Y (mm);AX re;AX im;AY re;AY im\n";
  for (int i = 0; i <= 30; ++i)
    text += join({std::to_string(i), format_number(100. * std::sin(pi * i / 30.)),
                  format_number(100. * std::cos(pi * i / 30.)), "0", "0", "2.5", "0"},
                 ";") +
            "\r\n";
  std::replace(text.begin(), text.end(), '.', ',');
  write("export.csv", text);
  write("points.csv", "0,0.3\n0,0\n");
  write("case.prm", pulsating_sphere);
  ASSERT_TRUE(solves({"Boundary body/Type=acceleration", "Boundary body/Amplitude=",
                      "Boundary body/Table file=export.csv", "Boundary outer/Type=pml",
                      "Refinement/Tolerance=0.002", "Output/Probe file=points.csv"}));

  const Complex ik(0., 2000. * pi / 343.);
  const Complex slope = 2. / std::pow(0.1, 3) + 2. * ik / 0.01 + ik * ik / 0.1;
  const Complex exact = 1.2 * 2.5 / slope * (1. / 0.09 + ik / 0.3) * std::exp(-0.2 * ik);
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / exact - 1.), 0.006);
  EXPECT_TRUE(mentions(read("results/summary.json"), "Probe 2 at (0, 0, 0) lies inside a body"));
}

/// Where c grows linearly, the waves are c^s with s² − s + (ω/c′)² = 0.
TEST_F(Tables, ASoundSpeedProfileFillsAColumnOfWater)
{
  write("profile.csv", "depth,sound speed\n-50,1450\n0,1500\n50,1550\n");
  write("points.csv", "0,-20\n");
  write("case.prm", "set Dimension = 2\nset Frequencies = 100\n");
  const Complex s(0.5, -std::sqrt(std::pow(200. * pi, 2) - 0.25));
  const Complex outgoing = Complex(0., -200. * pi) / s;
  ASSERT_TRUE(solves(
      {"Geometry/Domain=box", "Geometry/Domain size=20, 100", "Medium/Type=table",
       "Medium/Table file=profile.csv", "Medium/Density=1000", "Boundary top/Type=pressure",
       "Boundary top/Amplitude=1", "Boundary bottom/Type=impedance", "Boundary bottom/Amplitude=1",
       "Boundary bottom/Phase=" + format_number(std::arg(outgoing), 12),
       "Boundary outer/Type=rigid", "Refinement/Tolerance=0.001", "Output/Probe file=points.csv"}));
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / std::pow(1520. / 1450., s) - 1.),
            0.003);
}
} // namespace
} // namespace amphase::test
