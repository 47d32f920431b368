#include "base/text.h"
#include "geometry/charts.h"
#include "mesh_checks.h"
#include "support/mutation.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
CoarseMesh from_profile(const std::string &table, Texts values = {},
                        const MeshRequest &request = {})
{
  values["Profile file"] = "profile.csv";
  return mesh_of("profile", values, Dimension::axisymmetric, {{"profile.csv", table}}, request);
}

std::string refusal_of(const std::string &table, const Texts &values = {})
{
  return input_error_of([&] { from_profile(table, values); });
}

std::string sampled(const unsigned int steps, const std::function<Point(double)> &curve,
                    const int digits = 12)
{
  std::string table = "r,y\n";
  for (unsigned int step = 0; step <= steps; ++step)
  {
    const Point point = curve(double(step) / steps);
    table += format_number(point[0], digits) + "," + format_number(point[1], digits) + "\n";
  }
  return table;
}

double worst_quality(const CoarseMesh &mesh)
{
  double worst = 1.;
  for (const CoarseCell &cell : mesh.cells)
    worst = std::min(worst, shape_quality(*cell.chart, mesh.dimension, 4));
  return worst;
}

Point exponential(const double t)
{
  return {.0125 * std::exp(2.5 * t), .3 * (t - 1.)};
}

TEST(Profile, AFlatPistonStandsInAQuarterDisc)
{
  const CoarseMesh mesh =
      from_profile("0,5\n10,5\n", {{"Length unit", "mm"}, {"Domain size", "0.2"}});
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(area_of(mesh, "piston"), .01, 1e-10);
  EXPECT_NEAR(area_of(mesh, "baffle"), .09, 1e-10);
  EXPECT_NEAR(area_of(mesh, "axis"), .1, 1e-10);
  EXPECT_NEAR(volume_of(mesh), .0025 * pi, 1e-10);
  EXPECT_LT(mean_distance(mesh, "outer", from_sphere(.1, {0., .005})), 1e-15);
  EXPECT_GT(worst_quality(mesh), .3);
}

TEST(Profile, DomesAndConesKeepTheirShape)
{
  for (const double angle : {.3, 1., pi / 2.})
    for (const double side : {1., -1.})
    {
      SCOPED_TRACE(side * angle);
      const CoarseMesh mesh =
          from_profile(sampled(12, [&](const double t)
                               { return Point(std::sin(t * angle), side * std::cos(t * angle)); }));
      ASSERT_TRUE(is_sound(mesh));
      EXPECT_LT(mean_distance(mesh, "piston", from_sphere(1.)), 1e-5);
      EXPECT_LT(mesh.cells.size(), 40U);
    }
  const CoarseMesh cone = from_profile("0,-0.3\n0.2,-0.4\n0.9,0\n1,0\n");
  ASSERT_TRUE(is_sound(cone));
  EXPECT_NEAR(area_of(cone, "piston"), std::sqrt(.05) + std::sqrt(.65) + .1, 1e-9);
}

TEST(Profile, AnExponentialHornNeedsFewCellsHoweverManyPoints)
{
  for (const unsigned int steps : {30, 3000})
  {
    const CoarseMesh mesh = from_profile(sampled(steps, exponential));
    ASSERT_TRUE(is_sound(mesh));
    const double mouth = exponential(1.)[0];
    EXPECT_NEAR(volume_of(mesh), .12 * (mouth - .0125) + pi * mouth * mouth, 1e-6);
    EXPECT_LT(mean_distance(mesh, "wall",
                            [](const Point &p) { return p[0] - exponential(1. + p[1] / .3)[0]; }),
              1e-4 * mouth);
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(2. * mouth)), 1e-11);
    EXPECT_NEAR(area_of(mesh, "throat"), .0125, 1e-10);
    EXPECT_LE(mesh.cells.size(), 48U);
    EXPECT_GT(worst_quality(mesh), .3);
  }
}

TEST(Profile, TubesStepsAndTangentLipsAreMeshedAtEveryResolution)
{
  const std::string tractrix = sampled(60,
                                       [](const double t)
                                       {
                                         const double s = 2.5 * (1. - t);
                                         return Point(1. / std::cosh(s), std::tanh(s) - s);
                                       });
  for (const std::string &table :
       {tractrix, sampled(100, exponential, 3), std::string("1,0\n1,10\n"),
        std::string("1,0\n10,1\n"), std::string("1,0\n1,2\n3,2\n3,5\n"),
        std::string("1,0\n3,3\n1.5,5\n4,8\n"), std::string("1,0\n2,2\n4,2\n")})
    for (const MeshRequest &request : {MeshRequest{}, {0., 1., 3.3}, {0., 2.5, 1.}})
    {
      SCOPED_TRACE(table.substr(0, 60));
      CoarseMesh mesh;
      ASSERT_EQ(input_error_of([&] { mesh = from_profile(table, {}, request); }), "");
      EXPECT_TRUE(is_sound(mesh));
    }
}

TEST(Profile, ShortWavesGetACloserFit)
{
  const std::string rounded = sampled(100, exponential, 4);
  const auto deviation = [&](const double wavenumber)
  {
    const CoarseMesh mesh = from_profile(rounded, {}, {wavenumber});
    return mesh.boundary_deviations.at(boundary_index(mesh, "wall"));
  };
  EXPECT_GT(deviation(1.), 1e-6);
  EXPECT_LT(deviation(1000.), 1e-6);
}

TEST(Profile, ATightToleranceGetsACloserFit)
{
  const std::string table = sampled(20, exponential, 4);
  const auto cost = [&](const double tolerance)
  {
    const CoarseMesh mesh = from_profile(table, {}, {100., 1., 1., tolerance});
    return 200. * mesh.boundary_deviations.at(boundary_index(mesh, "wall"));
  };
  EXPECT_GT(cost(.01), 1e-4);
  EXPECT_LT(cost(3e-4), 3e-5);
  EXPECT_LT(cost(1e-6), 1e-7);
}

/// In millimetres, with so many decimals.
std::string rounded_table(const unsigned int steps, const std::function<Point(double)> &curve,
                          const int decimals)
{
  const double scale = std::pow(10., decimals);
  return sampled(steps,
                 [&](const double t)
                 {
                   const Point point = 1e3 * scale * curve(t);
                   return Point(std::round(point[0]), std::round(point[1])) / scale;
                 });
}

TEST(Profile, RoundingCostsNoCellsAndAveragesOut)
{
  const auto off_the_wall = [](const Point &p)
  {
    const double radius = exponential(1. + p[1] / .3)[0];
    return (p[0] - radius) / std::hypot(1., radius * 2.5 / .3);
  };
  for (const unsigned int steps : {1000, 10000, 99999})
    for (const int decimals : {1, 2, 3})
      for (const double wavenumber : {10., 400.})
      {
        SCOPED_TRACE(testing::Message() << steps << " " << decimals << " " << wavenumber);
        const CoarseMesh mesh = from_profile(rounded_table(steps, exponential, decimals),
                                             {{"Length unit", "mm"}}, {wavenumber});
        ASSERT_TRUE(is_sound(mesh));
        EXPECT_LE(mesh.cells.size(), 64U);
        // The points themselves scatter by 0.29 of a last digit.
        EXPECT_LT(mean_distance(mesh, "wall", off_the_wall),
                  2e-4 * std::pow(10., -decimals) + 2. * mesh.boundary_deviations.at(1) + 3e-7);
      }
  EXPECT_LE(from_profile(sampled(10000, exponential, 4), {}, {400.}).cells.size(), 64U);
}

TEST(Profile, RoundedPointsKeepTheirCornersAndDomes)
{
  // A tube, a step, and two cones.
  const std::vector<Point> corners{{.01, 0.}, {.01, .05}, {.02, .05}, {.03, .15}, {.08, .25}};
  const auto polygon = [&](const double t)
  {
    const auto side = std::min(std::size_t(4. * t), std::size_t(3));
    return between(corners[side], corners[side + 1], 4. * t - double(side));
  };
  const Texts millimetres{{"Length unit", "mm"}};
  const CoarseMesh horn = from_profile(rounded_table(9999, polygon, 2), millimetres, {400.});
  ASSERT_TRUE(is_sound(horn));
  EXPECT_NEAR(area_of(horn, "wall"), .06 + std::hypot(.01, .1) + std::hypot(.05, .1), 2e-5);
  EXPECT_LE(horn.cells.size(), 80U);

  const auto hemisphere = [](const double t)
  { return .02 * Point(std::sin(t * pi / 2.), std::cos(t * pi / 2.)); };
  const CoarseMesh dome = from_profile(rounded_table(10000, hemisphere, 2), millimetres, {400.});
  ASSERT_TRUE(is_sound(dome));
  EXPECT_LT(mean_distance(dome, "piston", from_sphere(.02)), 2e-6);
  EXPECT_LE(dome.cells.size(), 48U);
}

TEST(Profile, RipplesAboveTheRoundingAreKept)
{
  const auto radius = [](const double y)
  { return .02 + .2 * y + 5e-5 * std::sin(2. * pi * y / .01); };
  const CoarseMesh mesh =
      from_profile(rounded_table(
                       10000, [&](const double t) { return Point(radius(.1 * t), .1 * t); }, 2),
                   {{"Length unit", "mm"}}, {400.});
  EXPECT_LT(mean_distance(mesh, "wall", [&](const Point &p) { return p[0] - radius(p[1]); }), 3e-6);
}

TEST(Profile, FewPointsOrACornerAngleOfZeroGiveStraightLines)
{
  EXPECT_NEAR(area_of(from_profile("1,0\n1.2,1\n1.6,2\n2.2,3\n"), "wall"),
              std::sqrt(1.04) + std::sqrt(1.16) + std::sqrt(1.36), 1e-8);
  const std::string arc =
      sampled(8, [](const double t) { return Point(2. - std::cos(t), std::sin(t)); });
  EXPECT_NEAR(area_of(from_profile(arc, {{"Corner angle", "0"}}), "wall"), 16. * std::sin(1. / 16.),
              1e-8);
  EXPECT_NEAR(area_of(from_profile(arc), "wall"), 1., 1e-6);
}

TEST(Profile, OrderHeadersAndUnitsDoNotMatter)
{
  for (const char *table :
       {"0.01,0\n0.05,0.1\n", "0.05,0.1\n0.01,0\n0.01,0\n", "z;radius\r\n0;0,01\r\n0,1;0,05\r\n",
        "A horn\n\nr (mm),y (cm),note\n10,0,throat\n50,10,mouth\n", "x,y\n0.01,0\n0.05,0.1",
        "no,r,y\n1,0.01,0\n2,0.05,0.1\n", "x,r\n0,0.01\n0.1,0.05\n",
        "x,y,z\n0.01,0,0\n0.05,0.1,0\n"})
    EXPECT_NEAR(volume_of(from_profile(table)), .003 + .0025 * pi, 1e-9) << table;
}

TEST(Profile, WhatIsNoHornIsRefused)
{
  EXPECT_TRUE(
      mentions(refusal_of("r (m),y (m)\n1,0\n2,1\n", {{"Length unit", "mm"}}), "contradicts"));
  EXPECT_EQ(refusal_of("r (mm),y\n1,0\n2,1\n", {{"Length unit", "mm"}}), "");
  EXPECT_TRUE(mentions(refusal_of("1,0\n1,0\n"), "two different points"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n-1,1\n2,2\n"), "negative"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n2,2\n3,1\n4,3\n"), "turns back"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n0,1\n2,2\n"), "touch the axis"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n2,0\n"), "start at the radius 0"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n3,-5\n"), "towards +y"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n1,2\n9,2\n9,3\n1,3\n1,8\n"), "too intricate"));
  EXPECT_TRUE(mentions(refusal_of("r,y,z\n1,0,0\n2,1,3\n"), "needs two columns"));
  EXPECT_TRUE(mentions(refusal_of("0,0\n2,0\n1,1\n"), "must grow"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n2,1\n", {{"Domain size", "3"}}), "4.4 m"));
  EXPECT_TRUE(
      mentions(input_error_of([] { mesh_of("profile", {}, Dimension::spatial); }), "axisymmetric"));
}

/// A pipe of radius 1 and length 3, whose lip is an arc of radius 1.
std::string rolled_lip(const double angle)
{
  return "1,0\n" + sampled(40, [&](const double t)
                           { return Point(2. - std::cos(angle * t), 3. + std::sin(angle * t)); })
                       .substr(4);
}

TEST(Profile, ALipRollsBackToTheBaffle)
{
  const CoarseMesh mesh = from_profile(rolled_lip(pi), {{"Domain size", "10"}});
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(area_of(mesh, "wall"), 3. + pi, 1e-3);
  EXPECT_NEAR(area_of(mesh, "baffle"), 2., 1e-9);
  EXPECT_NEAR(volume_of(mesh), 3. + 6.25 * pi - .5 * pi, 1e-2);
}

TEST(Profile, AFreeHornIsAShellWithTwoSides)
{
  const CoarseMesh mesh =
      from_profile(rolled_lip(1.7 * pi), {{"Baffle", "false"}, {"Domain size", "10"}});
  EXPECT_NEAR(area_of(mesh, "throat"), 1., 1e-9);
  EXPECT_NEAR(area_of(mesh, "wall"), 3. + 1.7 * pi, 1e-2);
  EXPECT_NEAR(area_of(mesh, "back"), 4. + 1.7 * pi, 1e-2);
  EXPECT_NEAR(volume_of(mesh), 12.5 * pi, 1e-2);
}

TEST(Profile, ALipMayEndBehindTheThroatInEitherOrder)
{
  for (const char *table : {"1,0\n1,2\n2,2\n2,-1\n", "2,-1\n2,2\n1,2\n1,0\n"})
    EXPECT_NEAR(volume_of(from_profile(table, {{"Domain size", "10"}})), 6.25 * pi - 4., 1e-2);
}

TEST(Profile, ALipThatRunsIntoSomethingIsRefused)
{
  EXPECT_TRUE(mentions(refusal_of(rolled_lip(1.7 * pi)), "the baffle, which runs outward"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n2,5\n4,5\n4,2\n1.1,2\n"), "meets itself"));
  EXPECT_TRUE(mentions(refusal_of("1,0\n2,3\n3,4\n4,1\n"), "turns back"));
  EXPECT_TRUE(mentions(refusal_of("0,0\n1,0\n", {{"Baffle", "false"}}), "only a horn"));
}

TEST(Profile, MutationsAreRefusedOrPassThroughTheirPoints)
{
  const std::string clean = "r,y\n10,0\n12,20\n17,40\n26,60\n40,80\n60,95\n";
  unsigned int accepted = 0;
  unsigned int compared = 0;
  for (unsigned int seed = 0; seed < 600; ++seed)
  {
    const std::string text = mutated(clean, seed);
    SCOPED_TRACE(text);
    CoarseMesh mesh;
    if (!input_error_of([&] { mesh = from_profile(text, {{"Corner angle", "0"}}); }).empty())
      continue;
    ++accepted;
    ASSERT_TRUE(is_sound(mesh));
    for (const std::string &line : split(text, '\n'))
      if (const auto fields = split(line, ',');
          fields.size() == 2 && parse_number(fields[0]) && parse_number(fields[1]))
      {
        const Point point(*parse_number(fields[0]), *parse_number(fields[1]));
        EXPECT_TRUE(std::any_of(mesh.vertices.begin(), mesh.vertices.end(),
                                [&](const Point &vertex)
                                { return length(vertex - point) <= 1e-9 * length(point); }))
            << line;
        ++compared;
      }
  }
  EXPECT_GT(accepted, 50U);
  EXPECT_GT(compared, 200U);
  EXPECT_LT(accepted, 500U);
}
} // namespace
} // namespace amphase::test
