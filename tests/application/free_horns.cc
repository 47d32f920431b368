#include "application/workspace.h"
#include "base/text.h"

namespace amphase::test
{
namespace
{
constexpr double radius = 0.01;

class FreeHorns : public Workspace
{
protected:
  void SetUp() override
  {
    write("case.prm", R"(
set Dimension = axisymmetric
subsection Geometry
  set Profile file = horn.csv
  set Baffle = false
end
subsection Medium
  set Sound speed = 343
  set Density = 1.25
end
subsection Boundary throat
  set Type = velocity
  set Amplitude = 1
end
subsection Boundary wall
  set Type = rigid
end
subsection Boundary outer
  set Type = pml
end
)");
  }
};

// Levine and Schwinger's pipe has the end correction 0.6133 a and |R| = 1 − (ka)²/2 at low
// frequencies. In a baffle these would be 0.82 a and 1 − (ka)².
TEST_F(FreeHorns, APipeHasTheUnflangedEndCorrection)
{
  constexpr double pipe = 0.3;
  constexpr double k = 0.03 / radius;
  write("horn.csv", "0.01,0\n0.01,0.3\n");
  ASSERT_TRUE(solves(
      {"Frequencies=" + format_number(343. * k / (2. * pi), 12), "Refinement/Tolerance=0.0003"}));
  const Record figures = summary().at(0);
  const Complex impedance(figures.at("radiation_resistance:throat"),
                          figures.at("radiation_reactance:throat"));
  const Complex reflection = (impedance - 1.) / (impedance + 1.) * std::polar(1., 2. * k * pipe);
  EXPECT_NEAR(-std::arg(-reflection) / (2. * k * radius), 0.6133, 0.003);
  EXPECT_NEAR((1. - std::abs(reflection)) / std::pow(k * radius, 2), 0.5, 0.005);
}

// Far below its first resonance a horn is a point source, on a baffle or in free space.
TEST_F(FreeHorns, ALipThatRollsBackPassesOnTheThroatsFlow)
{
  std::string rows = "0.01,0\n";
  for (int step = 0; step <= 20; ++step)
    rows += format_number(0.02 - 0.01 * std::cos(0.05 * pi * step), 12) + "," +
            format_number(0.03 + 0.01 * std::sin(0.05 * pi * step), 12) + "\n";
  write("horn.csv", rows);
  write("points.csv", "x,y\n0,50\n30,-40\n");
  const Arguments low{"Frequencies=20", "Output/Probe file=" + path("points.csv")};
  const double free = 2. * pi * 20. * 1.25 * pi * radius * radius / (4. * pi * 50.);
  ASSERT_TRUE(solves(low));
  for (const std::size_t probe : {0, 1})
    EXPECT_NEAR(table("probes.csv").at(probe).at("amplitude") / free, 1., 0.01);

  ASSERT_TRUE(solves({low[0], low[1], "Geometry/Baffle=true", "Boundary baffle/Type=rigid"}));
  EXPECT_NEAR(table("probes.csv").at(0).at("amplitude") / free, 2., 0.02);
}
} // namespace
} // namespace amphase::test
