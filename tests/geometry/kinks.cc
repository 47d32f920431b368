#include "gmsh_models.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
/// The corners of an L of area 5 and perimeter 11, from (1, 0) to (4, 2.5), and a size that fits
/// none of its sides.
const std::string corners = R"(
x[] = {1, 4, 4, 2.333333333333333333, 2.333333333333333333, 1}; y[] = {0, 0, 1, 1, 2.5, 2.5};
For i In {0:5}
  Point(i+1) = {x[i], y[i], 0, 0.77};
EndFor
)";
const std::string closed_by_a_line =
    "Line(2) = {6, 1}; Curve Loop(1) = {1, 2}; Plane Surface(1) = {1};\n";
const std::string bent_line = corners + "Line(1) = {1:6};" + closed_by_a_line;

double largest_deviation(const CoarseMesh &mesh)
{
  return *std::max_element(mesh.boundary_deviations.begin(), mesh.boundary_deviations.end());
}

TEST(Kinks, ACurveKeepsItsCorners)
{
  for (const std::string &script :
       {bent_line, bent_line + "Mesh.MeshSizeMin = 20;", bent_line + "Recombine Surface{1};",
        bent_line + "Mesh.ElementOrder = 2; Mesh 2; Exit;", bent_line + "Transfinite Curve{1} = 4;",
        corners + "Line(1) = {1:6, 1}; Curve Loop(1) = {1}; Plane Surface(1) = {1};",
        corners + "Line(1) = {1, 2, 2, 3:6};" + closed_by_a_line,
        corners + "BSpline(1) = {1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6};" + closed_by_a_line,
        "SetFactory(\"OpenCASCADE\");" + corners +
            "Nurbs(1) = {1:6} Knots {0, 0, 1, 2, 3, 4, 5, 5} Order 1;" + closed_by_a_line})
  {
    SCOPED_TRACE(script);
    const CoarseMesh mesh = from_script(script, Dimension::planar);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), 5., 1e-8);
    EXPECT_LT(largest_deviation(mesh), 1e-8);
  }
}

TEST(Kinks, APolygonOfManySidesIsExactOrItsDeviationIsKnown)
{
  for (const int sides : {100, 300, 3000})
  {
    const CoarseMesh mesh = from_script("n = " + std::to_string(sides) + R"(;
      For i In {1:n}
        Point(i) = {Cos(2*Pi*i/n), Sin(2*Pi*i/n), 0, 0.5};
      EndFor
      Line(1) = {1:n, 1}; Curve Loop(1) = {1}; Plane Surface(1) = {1};)",
                                        Dimension::planar);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), sides * std::sin(2. * pi / sides) / 2.,
                1e-8 + 2. * pi * largest_deviation(mesh));
    EXPECT_LT(largest_deviation(mesh), 1e-6);
    EXPECT_LT(mesh.cells.size(), sides > 1000 ? 1000U : 40U * sides);
  }
}

TEST(Kinks, AModelFarFromTheOriginKeepsThemToo)
{
  const CoarseMesh mesh =
      from_script(bent_line + "Translate {4e5, 3e5, 0} {Surface{1};}", Dimension::planar);
  EXPECT_NEAR(volume_of(mesh), 5., 1e-4);
  EXPECT_LT(mesh.cells.size(), 200U);
}

TEST(Kinks, ATransfiniteSurfaceKeepsItsCounts)
{
  const CoarseMesh mesh = from_script(R"(
    Point(1) = {0, 0, 0}; Point(2) = {3, 0, 0}; Point(3) = {3, 1, 0}; Point(4) = {1.1, 2, 0};
    Point(5) = {0, 1, 0}; Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4, 5}; Line(4) = {5, 1};
    Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
    Transfinite Curve{:} = 5; Transfinite Surface{1}; Recombine Surface{1};)",
                                      Dimension::planar);
  EXPECT_EQ(mesh.cells.size(), 16U);
  EXPECT_NEAR(volume_of(mesh), 4.5, 1e-8);
}

TEST(Kinks, ASweptSurfaceKeepsItsCreases)
{
  // Pappus gives the revolved volume from the L's first moment.
  const double moment = 3. * 2.5 + 2. * 5. / 3.;
  for (const auto &[sweep, volume] :
       {std::pair("{0, 0, 2} {Surface{1};}", 10.),
        {"{0, 0, 2} {Surface{1}; Layers{2}; Recombine;}", 10.},
        {"{{0, 1, 0}, {0, 0, 0}, 1} {Surface{1};}", moment},
        {"{{0, 1, 0}, {0, 0, 0}, 1} {Surface{1}; Layers{4}; Recombine;}", moment}})
  {
    SCOPED_TRACE(sweep);
    const CoarseMesh mesh = from_script(bent_line + "Extrude " + sweep, Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), volume, 1e-5);
    EXPECT_LT(largest_deviation(mesh), 1e-6);
  }
}

TEST(Kinks, CreasesAreFollowedAcrossSeamsAndToPoles)
{
  const std::string start = "SetFactory(\"OpenCASCADE\");";
  const std::string knots = " Knots {0, 0, 1, 2, 3, 4, 5, 5} Order 1;";
  // A cylinder of radius 1 and length 1.3 on a cone of height 0.9.
  const std::string spindle = R"(
    Point(1) = {0, 0, 0, 0.7}; Point(2) = {1, 0.9, 0, 0.7}; Point(3) = {1, 2.2, 0, 0.7};
    Point(4) = {0, 2.2, 0, 0.7}; Line(2) = {3, 4}; Line(3) = {4, 1};)";
  const std::string turned =
      "Curve Loop(1) = {1:3}; Plane Surface(1) = {1}; Extrude {{0, 1, 0}, {0, 0, 0}, ";
  for (const auto &[script, volume] :
       {std::pair(start + corners + "Nurbs(1) = {1:6}" + knots + closed_by_a_line +
                      "Extrude {0, 0, 2} {Surface{1};}",
                  10.),
        {spindle + "Line(1) = {1:3};" + turned + "2} {Surface{1};}", 1.6},
        {start + spindle + "Nurbs(1) = {1:3} Knots {0, 0, 1, 2, 2} Order 1;" + turned +
             "2*Pi} {Surface{1};}",
         1.6 * pi}})
  {
    SCOPED_TRACE(script);
    const CoarseMesh mesh = from_script(script, Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), volume, 2e-3);
    EXPECT_LT(largest_deviation(mesh), 1e-4);
  }
}

TEST(Kinks, ACompoundSurfaceIsWarnedOf)
{
  const std::string box = "SetFactory(\"OpenCASCADE\"); Box(1) = {0, 0, 0, 1, 1, 1};"
                          "Mesh.MeshSizeMin = 0.5;";
  const auto warnings_of = [](const std::string &script)
  {
    return create<Geometry>("mesh file", {{"Mesh file", "box.geo"}},
                            {Dimension::spatial, Communicator(MPI_COMM_WORLD)},
                            {{"box.geo", script}})
        ->warnings();
  };
  EXPECT_TRUE(warnings_of(box).empty());
  EXPECT_TRUE(mentions(warnings_of(box + "Compound Surface{2, 3};").at(0), "Compound Surface"));
}
} // namespace
} // namespace amphase::test
