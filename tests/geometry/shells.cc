#include "geometry/operations/layers.h"
#include "surface_files.h"

namespace amphase::test
{
namespace
{
const std::string occ = "SetFactory(\"OpenCASCADE\");\n";
const std::string ball = occ + "Sphere(1) = {0, 0, 0, 1};\n";
/// A cabinet with its front in z = 0, and a round recess whose floor is the driver.
const std::string recessed = occ + R"(
Box(1) = {-1, -1, -1, 2, 2, 1}; Cylinder(2) = {0, 0, -0.4, 0, 0, 0.4, 0.5};
BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}
Physical Surface("driver") = Surface In BoundingBox{-0.7, -0.7, -0.5, 0.7, 0.7, -0.3};
)";

/// With its layer too.
testing::AssertionResult is_usable(CoarseMesh mesh)
{
  if (testing::AssertionResult result = is_sound(mesh); !result)
    return result;
  add_layers(mesh, {{boundary_index(mesh, "outer"), .2}}, 2);
  return is_sound(mesh);
}

/// A unit ball of 12 steps² facets.
FacetList faceted_ball(const unsigned int steps)
{
  FacetList facets;
  for (const auto &[a, b, c] : box_facets({-1., -1., -1.}, {1., 1., 1.}))
  {
    const auto at = [&, a = a, b = b, c = c](const double i, const double j)
    {
      const Point point = (steps - i - j) * a + i * b + j * c;
      return point / length(point);
    };
    for (unsigned int i = 0; i < steps; ++i)
      for (unsigned int j = 0; i + j < steps; ++j)
      {
        facets.push_back({at(i, j), at(i + 1, j), at(i, j + 1)});
        if (i + j + 1 < steps)
          facets.push_back({at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
      }
  }
  return facets;
}

TEST(Shell, FollowsTheShapeAndNotTheFacets)
{
  for (const unsigned int steps : {12, 60})
  {
    const CoarseMesh mesh = from_surface("ball.stl", stl_solid("", faceted_ball(steps)));
    EXPECT_TRUE(is_usable(mesh));
    EXPECT_LT(mesh.cells.size(), 300U);
    EXPECT_NEAR(area_of(mesh, "body"), 4. * pi, 12. / (steps * steps) + .005);
  }
}

TEST(Shell, FollowsTheWaves)
{
  const std::string box = stl_solid("", box_facets({}, {1., 2., 3.}));
  const auto with_cells_of = [&](const double size) {
    return from_surface("box.stl", box, {}, {1., 1., 1., .01, size});
  };
  const CoarseMesh fine = with_cells_of(.2);
  EXPECT_TRUE(is_usable(fine));
  EXPECT_LT(volume_of(fine), .5 * .2 * 22.);
  EXPECT_NEAR(double(fine.cells.size()) / double(with_cells_of(.4).cells.size()), 4., 1.2);
}

TEST(Shell, StatesItsDistanceFromTheGivenSurface)
{
  for (const double wavenumber : {1., 300.})
  {
    const CoarseMesh mesh = from_surface("ball.geo", ball, {}, {wavenumber, 1., 1., .01});
    const double distance = mean_distance(mesh, "body", from_sphere(1.));
    EXPECT_LT(2. * wavenumber * distance, .01);
    EXPECT_GT(mesh.boundary_deviations.at(0), .7 * distance);
    EXPECT_LT(mesh.boundary_deviations.at(0), 3. * distance);
  }
}

TEST(Shell, KeepsFacetsThatTheWavesWouldFeel)
{
  const FacetList facets = faceted_ball(4);
  double area = 0.;
  for (const auto &[a, b, c] : facets)
    area += length(cross(b - a, c - a)) / 2.;
  const CoarseMesh mesh = from_surface("ball.stl", stl_solid("", facets), {}, {100., 1., 1., .01});
  EXPECT_NEAR(area_of(mesh, "body"), area, 1e-4);
  EXPECT_LT(mesh.boundary_deviations.at(0), 2.5e-5);
}

TEST(Shell, KeepsRoundPatchesAndRecesses)
{
  const CoarseMesh mesh = from_surface("cabinet.geo", recessed);
  EXPECT_TRUE(is_usable(mesh));
  EXPECT_NEAR(area_of(mesh, "driver"), pi / 4., 2e-4);
  EXPECT_NEAR(area_of(mesh, "body"), 16. + .4 * pi - pi / 4., 2e-3);
}

TEST(Shell, FillsHandlesAndTheGapsBetweenBodies)
{
  const CoarseMesh mesh =
      from_surface("ring.geo", occ + "Torus(1) = {0, 0, 0, 1, 0.3}; Sphere(2) = {0, 0, 0, 0.5};\n");
  EXPECT_TRUE(is_usable(mesh));
  EXPECT_NEAR(area_of(mesh, "body"), 1.2 * pi * pi + pi, .01);
}

TEST(Shell, IsCutByItsPlanes)
{
  const std::vector<std::pair<Texts, double>> cases{
      {{{"Symmetry", "x > 0"}}, 2. * pi},
      {{{"Symmetry", "X>0, y <= 0, z > 0"}}, pi / 2.},
      {{{"Ground", "y > 0.5"}}, pi},
      {{{"Ground", "y > -0.8"}, {"Symmetry", "x < 0"}}, 1.8 * pi},
      {{{"Ground", "z > -1.3"}}, 4. * pi},
      {{{"Ground", "y > -1.2"}, {"Baffle", "z > -1.2"}, {"Symmetry", "x > 0"}}, 2. * pi}};
  for (const auto &[planes, area] : cases)
  {
    const CoarseMesh mesh = from_surface("ball.geo", ball, planes);
    EXPECT_TRUE(is_usable(mesh)) << area;
    EXPECT_NEAR(area_of(mesh, "body"), area, 3e-3 * area);
  }
}

TEST(Shell, ABaffleKeepsAFlushFrontAndItsRecess)
{
  for (const double share : {1., .25})
  {
    Texts planes{{"Baffle", "z > 0"}};
    if (share < 1.)
      planes["Symmetry"] = "x > 0, y > 0";
    const CoarseMesh mesh = from_surface("cabinet.geo", recessed, planes);
    EXPECT_TRUE(is_usable(mesh));
    EXPECT_NEAR(area_of(mesh, "driver"), share * pi / 4., 2e-4);
    EXPECT_NEAR(area_of(mesh, "body"), share * (4. + .4 * pi - pi / 4.), 2e-3);
  }
}

TEST(Shell, ASurfaceMayEndInAPlane)
{
  FacetList open = box_facets({}, {1., 2., 3.});
  open.erase(open.begin() + 4, open.begin() + 6);
  for (const FacetList &facets : {open, box_facets({}, {1., 2., 3.})})
  {
    const CoarseMesh mesh = from_surface("box.stl", stl_solid("", facets), {{"Ground", "y > 0"}});
    EXPECT_TRUE(is_usable(mesh));
    EXPECT_NEAR(area_of(mesh, "body"), 19., 1e-6);
  }
}

TEST(Shell, PlanesThatDoNotFitAreRefused)
{
  const std::string box = stl_solid("", box_facets({}, {1., 2., 3.}));
  EXPECT_TRUE(mentions(refusal_of("box.stl", box, {{"Symmetry", "x > 0.4"}}), "not symmetric"));
  EXPECT_TRUE(mentions(refusal_of("box.stl", box, {{"Ground", "y > 5"}}), "lies behind"));
  EXPECT_TRUE(mentions(refusal_of("box.stl", box, {{"Ground", "y = 0"}}), "where the fluid is"));
  EXPECT_TRUE(mentions(refusal_of("box.stl", box, {{"Ground", "y > 0"}, {"Baffle", "y < 4"}}),
                       "right angles"));
}
} // namespace
} // namespace amphase::test
