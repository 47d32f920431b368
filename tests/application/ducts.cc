#include "application/workspace.h"
#include "base/text.h"

namespace amphase::test
{
namespace
{
/// A duct along y, 1 m long, with a named section at 0.4 m. A wave of 1 Pa comes in at 0.
class Ducts : public Workspace
{
protected:
  void SetUp() override
  {
    write("flat.geo", R"(SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.1, 0.4}; Rectangle(2) = {0, 0.4, 0, 0.1, 0.6}; Coherence;
Physical Surface("air") = {1, 2};
Physical Curve("inlet") = Curve In BoundingBox{-1, -0.01, -1, 1, 0.01, 1};
Physical Curve("sheet") = Curve In BoundingBox{-1, 0.39, -1, 1, 0.41, 1};
Physical Curve("outlet") = Curve In BoundingBox{-1, 0.99, -1, 1, 1.01, 1};
)");
    write("solid.geo", R"(SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.1, 0.4, 0.1}; Box(2) = {0, 0.4, 0, 0.1, 0.6, 0.1}; Coherence;
Physical Volume("air") = {1, 2};
Physical Surface("inlet") = Surface In BoundingBox{-1, -0.01, -1, 1, 0.01, 1};
Physical Surface("sheet") = Surface In BoundingBox{-1, 0.39, -1, 1, 0.41, 1};
Physical Surface("outlet") = Surface In BoundingBox{-1, 0.99, -1, 1, 1.01, 1};
)");
    write("points.csv", "x,y,z\n0.05,0.399,0\n0.05,0.7,0\n");
    write("case.prm", R"(
set Dimension = 2
set Frequencies = 343
subsection Geometry
  set Mesh file = flat.geo
end
subsection Medium
  set Sound speed = 343
  set Density = 1.25
end
subsection Boundary inlet
  set Type = port
  set Amplitude = 1
end
subsection Boundary outlet
  set Type = port
end
subsection Boundary unnamed
  set Type = rigid
end
subsection Output
  set Probe file = points.csv
end
)");
  }

  void expect_sheet(const Complex impedance) const
  {
    const Complex passed = 2. / (2. + impedance);
    EXPECT_LT(std::abs(pressure_of(table("probes.csv").at(1)) - std::polar(1., -1.4 * pi) * passed),
              0.005);
    const Record figures = summary().at(0);
    const double given = figures.at("port_power_in:inlet");
    EXPECT_NEAR(figures.at("transmission_loss_db"), -10. * std::log10(std::norm(passed)), 0.03);
    EXPECT_NEAR(figures.at("port_power_out:inlet") / given, std::norm(1. - passed), 0.005);
    EXPECT_NEAR(figures.at("volume_absorbed_power") / given, impedance.real() * std::norm(passed),
                0.005);
  }
};

TEST_F(Ducts, ASheetPassesWhatItsImpedanceSays)
{
  for (Arguments changes :
       std::vector<Arguments>{{},
                              {"Formulation=envelope"},
                              {"Dimension=axisymmetric"},
                              {"Dimension=3", "Geometry/Mesh file=" + path("solid.geo")}})
  {
    changes.insert(changes.end(),
                   {"Boundary sheet/Type=transfer impedance", "Boundary sheet/Real part=1.5",
                    "Boundary sheet/Imaginary part=-2"});
    ASSERT_TRUE(solves(changes));
    expect_sheet({1.5, -2.});
  }
}

// Holes far narrower than the viscous layer have Poiseuille's resistance, and 4/3 of the air's
// mass.
TEST_F(Ducts, NarrowHolesHavePoiseuillesResistance)
{
  ASSERT_TRUE(solves({"Boundary sheet/Type=perforate", "Boundary sheet/Hole diameter=5e-5",
                      "Boundary sheet/Thickness=1e-3", "Boundary sheet/Open area=0.3"}));
  expect_sheet(Complex(32. * 1.84e-5 * 1e-3 / 25e-10 / (1.25 * 343.), 2. * pi * 4e-3 / 3.) / 0.3);
}

TEST_F(Ducts, AThinWallSendsAllBackThroughATransducer)
{
  ASSERT_TRUE(solves({"Boundary sheet/Type=rigid", "Boundary inlet/Type=transducer",
                      "Boundary inlet/Amplitude=0.01"}));
  const std::vector<Record> rows = table("probes.csv");
  EXPECT_LT(std::abs(pressure_of(rows.at(0)) / std::polar(0.02 * 1.25 * 343., -0.8 * pi) - 1.),
            0.01);
  EXPECT_LT(std::abs(pressure_of(rows.at(1))), 1e-9);
}

TEST_F(Ducts, AnExpansionChamberHasItsTransmissionLoss)
{
  write("flat.geo", R"(SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.002, 1}; Rectangle(2) = {0, 0.25, 0, 0.008, 0.5};
BooleanUnion(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
Physical Surface("air") = {3}; Mesh.MeshSizeMax = 0.02;
Physical Curve("inlet") = Curve In BoundingBox{-1, -0.01, -1, 1, 0.01, 1};
Physical Curve("outlet") = Curve In BoundingBox{-1, 0.99, -1, 1, 1.01, 1};
)");
  ASSERT_TRUE(solves({"Dimension=axisymmetric", "Frequencies=100, 171.5", "Output/Probe file="}));
  for (const Record &run : summary())
    EXPECT_NEAR(run.at("transmission_loss_db"),
                10. * std::log10(1. + std::pow(0.5 * (16. - 1. / 16.) *
                                                   std::sin(pi * run.at("frequency") / 343.),
                                               2)),
                0.2);
  EXPECT_TRUE(mentions(read("results/report.html"), "Transmission loss"));
}

// VTK reads no data from a piece without its extent.
TEST_F(Ducts, TheGridHasItsExtentAndItsIntensity)
{
  ASSERT_TRUE(solves({"Output/Grid=true", "Output/Grid intensity=true"}));
  const std::string grid = read("results/grid/grid-0000.vti");
  for (const char *part : {"<Piece Extent='0 ", "intensity_y", "absorbed_power"})
    EXPECT_EQ(count_of(part, grid), 1U) << part;
}

TEST_F(Ducts, TheReportOfOneFrequencyListsTheProbes)
{
  ASSERT_TRUE(solves({"Frequencies=300", "Output/Report=true"}));
  // A plane wave of 1 Pa has 90.97 dB.
  const std::string page = read("results/report.html");
  EXPECT_TRUE(mentions(page, "<h2>Probes</h2>"));
  EXPECT_EQ(count_of("<td>90.9", page), table("probes.csv").size());
}

TEST_F(Ducts, MisplacedWallsAndSheetsAreRefused)
{
  const std::string sheet = "Boundary sheet/Type=transfer impedance";
  EXPECT_TRUE(mentions(run({"Boundary sheet/Type=pml"}).errors, "inside the mesh"));
  EXPECT_TRUE(mentions(
      run({"Boundary outlet/Type=transfer impedance", "Boundary outlet/Real part=1"}).errors,
      "both sides"));
  EXPECT_TRUE(mentions(
      run({sheet, "Boundary sheet/Real part=1", "Boundary unnamed/Type=sommerfeld"}).errors,
      "open boundary"));
  write("flat.geo", R"(SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.1, 1}; Point(9) = {0, 0.4, 0}; Point(10) = {0.05, 0.4, 0};
Line(9) = {9, 10}; BooleanFragments{ Surface{1}; Delete; }{ Curve{9}; Delete; }
Physical Surface("air") = Surface{:}; Physical Curve("sheet") = {9};
Physical Curve("inlet") = Curve In BoundingBox{-1, -0.01, -1, 1, 0.01, 1};
Physical Curve("outlet") = Curve In BoundingBox{-1, 0.99, -1, 1, 1.01, 1};
)");
  EXPECT_TRUE(mentions(run({sheet, "Boundary sheet/Real part=1"}).errors, "cannot end"));
}

TEST_F(Ducts, NumbersReachExpressionsAndTheScript)
{
  std::string script = read("flat.geo");
  script.replace(script.find("Rectangle(1)"), 0, "DefineConstant[ width = 0.1 ];\n");
  for (std::size_t at = script.find(", 0.1,"); at != std::string::npos; at = script.find(", 0.1,"))
    script.replace(at, 6, ", width,");
  write("flat.geo", script);
  write("case.prm",
        read("case.prm") + "subsection Numbers\n set width = 0.1\n set level = -1\nend\n");
  ASSERT_TRUE(
      solves({"Numbers/Width=0.6/2", "Numbers/level=-3", "Boundary inlet/Amplitude=10+$level^2"}));
  EXPECT_NEAR(summary().at(0).at("port_power_in:inlet"), 0.3 * 19. * 19. / (2.5 * 343.), 1e-6);
  EXPECT_TRUE(mentions(read("results/parameters-used.prm"), "set level = -3"));

  const std::string notes = run().output;
  EXPECT_TRUE(mentions(notes, "Numbers/level changes nothing"));
  EXPECT_EQ(count_of("Numbers/width", notes), 0U);

  EXPECT_TRUE(mentions(run({"Numbers/height=1"}).errors, "'height' is not in"));
  EXPECT_TRUE(mentions(run({"Boundary inlet/Amplitude=$levl"}).errors, "'$levl' is not in"));
  write("flat.geo", "width = 0.1;\n" + script);
  EXPECT_TRUE(mentions(run().errors, "sets 'width' itself"));
}

TEST_F(Ducts, AFrequencyThatIsAddedLeavesTheOthersAsTheyAre)
{
  ASSERT_TRUE(solves({"Frequencies=300, 400"}));
  const std::vector<Record> before = summary();
  const Outcome outcome = run({"Frequencies=200, 400, 300", "Output/Bands=true"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(mentions(outcome.output, "2 of those still hold"));
  const std::vector<Record> after = summary();
  ASSERT_EQ(after.size(), 3U);
  EXPECT_EQ(after[1].at("seconds"), before[1].at("seconds"));
  EXPECT_EQ(after[2].at("seconds"), before[0].at("seconds"));
  for (const Record &row : table("probes.csv"))
    EXPECT_LT(std::abs(pressure_of(row) -
                       std::polar(1., -2. * pi * row.at("frequency") / 343. * row.at("y"))),
              0.02);
  EXPECT_TRUE(has("results/bands.csv"));
  EXPECT_TRUE(mentions(read("results/field.pvd"), "field/from-previous-1/field-0001.pvtu"));
  EXPECT_TRUE(has("results/field/from-previous-1/field-0001.pvtu"));

  EXPECT_EQ(count_of("still hold", run({"Frequencies=200, 500", "Medium/Density=1.3"}).output), 0U);
}
} // namespace
} // namespace amphase::test
