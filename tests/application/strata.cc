#include "application/workspace.h"

namespace amphase::test
{
namespace
{
class LongRange : public Workspace
{
protected:
  void SetUp() override
  {
    write("points.csv", "x,y\n300,-20\n650,-45\n990,-30\n");
    write("case.prm", R"(
set Dimension = axisymmetric
set Frequencies = 50
subsection Geometry
  set Range = 0, 1000
  set Heights = 0; -60; -100
  set Regions = water, bed
end
subsection Medium
  set Sound speed = 1500
  set Density = 1000
end
subsection Boundary top
  set Type = pressure
  set Amplitude = 0
end
subsection Boundary bottom
  set Type = pml
end
subsection Boundary far
  set Type = pml
end
subsection Source projector
  set Position = 0, -25
  set Level = 170
end
subsection Output
  set Probe file = points.csv
  set Reference pressure = 1e-6
end
)");
  }

  std::vector<Complex> pressures(const Arguments &changes) const
  {
    EXPECT_TRUE(solves(changes));
    std::vector<Complex> values;
    for (const Record &row : table("probes.csv"))
      values.push_back(pressure_of(row));
    return values;
  }

  void expect_same(const Arguments &first, const Arguments &second) const
  {
    const std::vector<Complex> expected = pressures(first);
    const std::vector<Complex> found = pressures(second);
    ASSERT_EQ(found.size(), 3U);
    for (std::size_t i = 0; i < found.size(); ++i)
      EXPECT_LT(std::abs(found[i] / expected.at(i) - 1.), 0.02) << i;
  }
};

double lloyds_mirror(const Record &row)
{
  const auto wave = [&](const double height)
  {
    const double distance = std::hypot(row.at("x"), row.at("y") - height);
    return std::polar(1. / distance, -2. * pi * 50. / 1500. * distance);
  };
  return -20. * std::log10(std::abs(wave(-25.) - wave(25.)));
}

TEST_F(LongRange, LevelsAndLossesAreThoseOfLloydsMirror)
{
  ASSERT_TRUE(solves({"Output/Loss grid=7, 5"}));
  for (const Record &row : table("probes.csv"))
  {
    EXPECT_NEAR(row.at("transmission_loss_db"), lloyds_mirror(row), 0.1);
    EXPECT_NEAR(row.at("spl_db"), 170. - lloyds_mirror(row), 0.1);
  }
  const std::vector<Record> grid = table("transmission_loss.csv");
  EXPECT_EQ(grid.size(), 35U);
  for (const Record &row : grid)
    EXPECT_NEAR(row.at("transmission_loss_db"), lloyds_mirror(row), 0.2);
}

const Arguments sand{"Medium bed/Sound speed=1700", "Medium bed/Density=1500",
                     "Medium bed/Attenuation per wavelength=0.5"};

Arguments on_sand(Arguments changes)
{
  changes.insert(changes.end(), sand.begin(), sand.end());
  return changes;
}

TEST_F(LongRange, ACarrierUpASlopeAgreesWithThePressureForm)
{
  const std::string slope = "Geometry/Heights=0; -60+0.01*x; -100";
  expect_same(on_sand({slope, "Formulation=pressure", "Refinement/Tolerance=0.002"}),
              on_sand({slope, "Formulation=envelope"}));
}

TEST_F(LongRange, AStratumMayThinOutAndComeFromAFile)
{
  write("sea.csv", "Survey line 3\n\nx (km);top;bed;floor\n0;0;-60;-100\n0,5;0;-100;-100\n"
                   "1;0;-100;-100\n");
  expect_same(on_sand({"Geometry/Heights=0; max(-100, -60-0.08*x); -100", "Formulation=pressure",
                       "Boundary bottom/Type=rigid", "Frequencies=20"}),
              on_sand({"Geometry/Heights=", "Geometry/Height file=" + path("sea.csv"),
                       "Boundary bottom/Type=rigid", "Frequencies=20"}));
}

TEST_F(LongRange, AWallAtTheEndIsSolvedForItsEcho)
{
  ASSERT_TRUE(solves(on_sand({"Boundary far/Type=rigid", "Frequencies=100"})));
  EXPECT_TRUE(mentions(read("results/summary.json"), "come back"));
}

TEST_F(LongRange, BadStrataAreRefusedWithTheCause)
{
  for (const auto &[change, cause] : std::vector<std::pair<std::string, std::string>>{
           {"Geometry/Heights=0; -60+0.1*x; -100", "at x = "},
           {"Geometry/Heights=0; -100", "separated by semicolons"},
           {"Geometry/Heights=0; if(x<500, -60, -80); -100", "jumps"},
           {"Geometry/Heights=0; -60+y; -100", "x alone"},
           {"Geometry/Range=-5, 1000", "cannot be negative"},
           {"Dimension=3", "Dimension = 2 or axisymmetric"}})
  {
    const Outcome outcome = run({change});
    EXPECT_EQ(outcome.status, 1) << change;
    EXPECT_TRUE(mentions(outcome.errors, cause));
  }
}
} // namespace
} // namespace amphase::test
