#include "application/workspace.h"
#include "base/text.h"

#include <algorithm>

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

/// A duct 0.4 m long, driven at x = −0.2 with 10 mm/s.
const std::string duct = R"(set Dimension = 2
set Frequencies = 700
subsection Geometry
  set Domain = box
  set Domain size = 0.4, 0.1
end
subsection Boundary left
  set Type = velocity
  set Amplitude = 0.01
end
subsection Boundary outer
  set Type = rigid
end
subsection Refinement
  set Tolerance = 0.002
end
subsection Output
  set Probe file = points.csv
end
)";

TEST_F(Tables, AFoamAndALiningAgainstFrequencyFillADuct)
{
  write("case.prm", duct);
  write("foam.csv",
        "Frequency (Hz),c,Density,Absorption (dB/m),Batch\n500,250,2,5,A\n900,290,1.6,9,A\n");
  write("lining.csv", "f,Re(Y),Im(Y)\n600,0.1,0.1\n800,0.3,0.1\n");
  write("points.csv", "Label,x,y\n#1,-0.1,0\n#B,0,0\nend,0.2,0\n");
  const Outcome outcome =
      run({"Medium/Type=table", "Medium/Table file=foam.csv", "Boundary right/Type=impedance",
           "Boundary right/Table file=lining.csv"});
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_TRUE(mentions(outcome.output, "'Absorption (dB/m)' as attenuation"));
  EXPECT_TRUE(mentions(outcome.output, "Ignored 'Batch'"));
  EXPECT_TRUE(mentions(read("results/summary.json"), "Line 3 may be a row"));

  const Complex k(1400. * pi / 270., -7. * std::log(10.) / 20.);
  const Complex i_beta = imaginary_unit * Complex(0.2, 0.1);
  const Complex scale = imaginary_unit * 1400. * pi * 1.8 * 0.01 /
                        (k * (i_beta * std::cos(0.4 * k) - std::sin(0.4 * k)));
  const std::vector<Record> rows = table("probes.csv");
  ASSERT_EQ(rows.size(), 2U);
  for (const Record &row : rows)
  {
    const Complex angle = k * (0.2 - row.at("x"));
    EXPECT_LT(std::abs(pressure_of(row) / scale - std::cos(angle) - i_beta * std::sin(angle)),
              0.005);
  }
}

TEST_F(Tables, AThinSheetInATableReflects)
{
  write("sheet.csv", "x,density\n-0.2,1.2\n0.0530,1.2\n0.0532,600\n0.0534,1.2\n0.2,1.2\n");
  write("points.csv", "0.15,0\n");
  write("case.prm", duct);
  ASSERT_TRUE(solves({"Medium/Type=table", "Medium/Table file=sheet.csv", "Medium/Sound speed=343",
                      "Boundary right/Type=pml", "Refinement/Tolerance=0.005",
                      "Output/Probe file=points.csv"}));

  // The mass law, for a sheet that is far thinner than the waves.
  const Complex ik(0., 1400. * pi / 343.);
  const Complex mass = ik * (600. - 1.2) * 0.0002 / 1.2;
  const Complex velocity = std::exp(ik * 0.2532) + mass * std::sinh(ik * 0.2532);
  const Complex exact = 1.2 * 343. * 0.01 / velocity * std::exp(-ik * (0.15 - 0.0532));
  EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(0)) / exact - 1.), 0.015);
}

TEST_F(Tables, MikisLawBelowItsRangeLeavesNoNanInTheBands)
{
  write("case.prm", duct);
  write("points.csv", "0,0\n9,0\n");
  // At 2 Hz Miki's law makes a short closed duct give off power.
  ASSERT_TRUE(solves({"Medium/Type=miki", "Medium/Sound speed=343", "Medium/Density=1.2",
                      "Medium/Flow resistivity=20000", "Frequencies=2, 400",
                      "Geometry/Domain size=0.04, 0.01", "Output/Bands=true"}));
  EXPECT_LT(summary().at(0).at("radiated_power"), 0.);
  for (const char *warning : {"below the range that it was fitted for", "gives off power"})
    EXPECT_EQ(count_of(warning, read("results/summary.json")), 1U) << warning;
  const std::string bands = read("results/bands.csv");
  EXPECT_EQ(count_of("nan", bands), 0U);
  EXPECT_TRUE(mentions(bands, "power,total,1,"));
  EXPECT_TRUE(mentions(bands, "probe 1,total,2,"));
  EXPECT_EQ(count_of("probe 2", bands), 0U);
}
} // namespace
} // namespace amphase::test
