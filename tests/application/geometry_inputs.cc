#include "application/workspace.h"

namespace amphase::test
{
namespace
{
/// A piston drives a duct with a rigid end, whose length a script sets.
class GeometryInputs : public Workspace
{
protected:
  GeometryInputs()
  {
    write("case.prm", "set Dimension = 2\nset Frequencies = 0.1\n"
                      "subsection Geometry\nset Mesh file = duct.geo\nend\n"
                      "subsection Medium\nset Sound speed = 1\nset Density = 1\nend\n"
                      "subsection Boundary piston\nset Type = velocity\nset Amplitude = 1\nend\n"
                      "subsection Boundary wall\nset Type = rigid\nend\n"
                      "subsection Output\nset Probe file = points.csv\nend\n");
    write("points.csv", "x,y\n0,0.5\n");
  }

  void write_duct(const std::string &first, const std::string &last = "") const
  {
    write("duct.geo", first + R"(
      Point(1) = {0, 0, 0, 1}; Point(2) = {L, 0, 0, 1}; Point(3) = {L, 1, 0, 1}; Point(4) = {0, 1, 0, 1};
      Line(1) = {1:4}; Line(2) = {4, 1}; Curve Loop(1) = {1, 2}; Plane Surface(1) = {1};
      Physical Curve("wall") = {1}; Physical Curve("piston") = {2}; Physical Surface("air") = {1};
      )" + last);
  }
};

TEST_F(GeometryInputs, AnEditToAFileOfAComputedNameIsNoticed)
{
  write_duct("Include StrCat(\"len\", \"gth.geo\");");
  for (const double length : {1., 1.5})
  {
    write("length.geo", "L = " + std::to_string(length) + ";\n");
    ASSERT_TRUE(solves());
    EXPECT_NEAR(std::abs(pressure_of(table("probes.csv").at(0))), 1. / std::tan(.2 * pi * length),
                .01);
  }
  EXPECT_TRUE(has("results/previous-1"));
  ASSERT_TRUE(solves());
  EXPECT_FALSE(has("results/previous-2"));
}

TEST_F(GeometryInputs, WhatAScriptSavesDoesNotMakeItsResultsStale)
{
  write_duct("L = 1;", "Mesh 2; Save \"duct.msh\"; Exit;\n");
  ASSERT_TRUE(solves());
  ASSERT_TRUE(has("duct.msh"));
  ASSERT_TRUE(solves());
  EXPECT_FALSE(has("results/previous-1"));
}

TEST_F(GeometryInputs, ADoubtAboutAUnitReachesTheSummary)
{
  write("duct.geo", R"(SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 1};
    Save "duct.step"; Delete All; SetFactory("OpenCASCADE"); Merge "duct.step";
    Physical Curve("wall") = {1:3}; Physical Curve("piston") = {4};
    )");
  ASSERT_TRUE(solves());
  EXPECT_TRUE(mentions(read("results/summary.json"), "says that it is in millimetres"));
}
} // namespace
} // namespace amphase::test
