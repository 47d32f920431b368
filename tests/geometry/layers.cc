#include "geometry/operations/layers.h"

#include "gmsh_models.h"

namespace amphase::test
{
namespace
{
CoarseMesh with_layer(CoarseMesh mesh, const double thickness, const std::string &name = "outer")
{
  add_layers(mesh, {{boundary_index(mesh, name), thickness}}, 2);
  return mesh;
}

const std::string half_space = R"(
SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = 1; Mesh.MeshSizeMax = 1;
Sphere(1) = {0, 0, 0, 2, 0, Pi/2};
flat() = Surface In BoundingBox{-3, -3, -0.1, 3, 3, 0.1}; round() = Surface{:}; round() -= flat();
Physical Surface("baffle") = {flat()}; Physical Surface("outer") = {round()}; Physical Volume(1) = {1};
)";

TEST(Layers, OnBuiltInBallsAreConcentric)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric, Dimension::spatial})
  {
    const CoarseMesh mesh = with_layer(mesh_of("built-in", {{"Domain size", "2"}}, dimension), .5);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(1.5)), 1e-8);
  }
}

TEST(Layers, OnABoxFillItsCorners)
{
  const CoarseMesh mesh = with_layer(from_script(R"(SetFactory("OpenCASCADE");
    Box(1) = {0, 0, 0, 1, 2, 3}; Mesh.MeshSizeMin = 1; Physical Surface("outer") = {1:6};)",
                                                 Dimension::spatial),
                                     .5);
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(volume_of(mesh), 2. * 3. * 4., 1e-6);
}

TEST(Layers, ContinueTheBaffleAndTheAxis)
{
  const auto check = [](const CoarseMesh &inner, const double tolerance)
  {
    const CoarseMesh mesh = with_layer(inner, 1.);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(4.)), tolerance);
    EXPECT_LT(mean_distance(mesh, "baffle", [](const Point &p) { return p[1]; }), 1e-12);
    EXPECT_LT(mean_distance(mesh, "axis", [](const Point &p) { return p[0]; }), 1e-12);
    EXPECT_NEAR(area_of(mesh, "baffle"), 3., tolerance);
    EXPECT_NEAR(area_of(mesh, "axis"), 4., tolerance);
  };
  check(from_script(baffled_piston, Dimension::axisymmetric), 1e-6);
  for (const int order : {1, 2})
    check(from_file("model.msh", saved_mesh(baffled_piston, 2, {4.1, false, order}),
                    Dimension::axisymmetric),
          order == 1 ? .05 : 1e-3);
}

TEST(Layers, ContinueTheBaffleOfAHemisphereOfTetrahedra)
{
  const auto check = [](const CoarseMesh &inner, const double tolerance)
  {
    const CoarseMesh mesh = with_layer(inner, 1.);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(3.)), tolerance);
    EXPECT_LT(mean_distance(mesh, "baffle", [](const Point &p) { return p[2]; }), 1e-10);
  };
  check(from_script(half_space, Dimension::spatial), 1e-5);
  for (const int order : {1, 2})
    check(
        from_file("model.msh", saved_mesh(half_space, 3, {4.1, false, order}), Dimension::spatial),
        order == 1 ? .1 : 2e-3);
}

TEST(Layers, GrowFromEllipsoidsAndCylinders)
{
  for (const std::string solid :
       {"Sphere(1) = {0, 0, 0, 1}; Dilate {{0, 0, 0}, {2, 1, 1.5}} {Volume{1};}",
        "Cylinder(1) = {0, 0, 0, 0, 0, 2, 1};"})
  {
    const CoarseMesh inner =
        from_script("SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMin = 0.7; Mesh.MeshSizeMax = 0.7;" +
                        solid + "Physical Surface(\"outer\") = Surface{:};",
                    Dimension::spatial);
    const CoarseMesh mesh = with_layer(inner, .01);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR((volume_of(mesh) - volume_of(inner)) / area_of(inner, "outer"), .01, 2e-4);
    EXPECT_TRUE(is_sound(with_layer(inner, 1.)));
  }
}

TEST(Layers, ThickOnesDoNotFoldOnUnevenFacets)
{
  for (const char *size : {"0.8", "1.2"})
  {
    const std::string script =
        spherical_shell + "MeshSize{PointsOf{Surface{outer()};}} = " + size + ";";
    const CoarseMesh mesh =
        with_layer(from_file("model.msh", saved_mesh(script, 3, {}), Dimension::spatial), 2.);
    EXPECT_TRUE(is_sound(mesh));
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(4.)), .2);
  }
}

TEST(Layers, AHollowBoundaryIsRefused)
{
  EXPECT_TRUE(mentions(
      input_error_of([] { with_layer(from_script(rings, Dimension::planar), .1, "core"); }),
      "not convex"));
  const std::string notched = saved_mesh(R"(SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = 1;
    Box(1) = {0, 0, 0, 2, 2, 2}; Box(2) = {1, 1, 0, 1, 1, 2};
    BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}
    Physical Surface("outer") = Surface{:}; Physical Volume(1) = {1};)",
                                         3, {});
  EXPECT_TRUE(mentions(
      input_error_of([&] { with_layer(from_file("model.msh", notched, Dimension::spatial), .1); }),
      "not convex"));
}
} // namespace
} // namespace amphase::test
