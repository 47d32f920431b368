#include "mesh_checks.h"

namespace amphase::test
{
namespace
{
/// Of the part that is meshed: half of the cross-section when axisymmetric.
double exact_volume(const std::string &kind, const double size, const Dimension dimension)
{
  if (kind == "none")
    return 0.;
  if (dimension == Dimension::spatial)
    return std::pow(size, 3) * (kind == "ball" ? pi / 6. : 1.);
  return size * size * (kind == "ball" ? pi / 4. : 1.) * (dimension == Dimension::planar ? 1. : .5);
}

TEST(BuiltIn, EveryBodyInEveryDomainHasTheExactVolume)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric, Dimension::spatial})
    for (const std::string body : {"ball", "box", "none"})
      for (const std::string domain : {"ball", "box"})
      {
        SCOPED_TRACE(testing::Message() << body << " in " << domain << " " << int(dimension));
        Texts values{{"Body", body}, {"Domain", domain}, {"Domain size", "3"}};
        if (body != "none")
          values["Body size"] = "1";
        const CoarseMesh mesh = mesh_of("built-in", values, dimension);
        ASSERT_TRUE(is_sound(mesh));
        EXPECT_NEAR(volume_of(mesh),
                    exact_volume(domain, 3., dimension) - exact_volume(body, 1., dimension),
                    dimension == Dimension::spatial ? 2e-3 : 1e-7);
        EXPECT_LT(domain == "ball" ? mean_distance(mesh, "outer", from_sphere(1.5)) : 0., 1e-14);
        EXPECT_LT(body == "ball" ? mean_distance(mesh, "body", from_sphere(.5)) : 0., 1e-14);
      }
}

TEST(BuiltIn, TheRequestMultipliesTheCells)
{
  const Texts values{{"Body", "ball"},
                     {"Body size", "1"},
                     {"Domain size", "5"},
                     {"Cells around", "16"},
                     {"Cells outward", "3"}};
  EXPECT_EQ(mesh_of("built-in", values, Dimension::planar).cells.size(), 48U);
  EXPECT_EQ(mesh_of("built-in", values, Dimension::planar, {}, {0., 2., 3.}).cells.size(), 288U);
}

TEST(BuiltIn, AnEmptyBoxNamesItsSides)
{
  const CoarseMesh mesh =
      mesh_of("built-in", {{"Domain", "box"}, {"Domain size", "1, 2, 3"}}, Dimension::spatial);
  EXPECT_NEAR(area_of(mesh, "left"), 6., 1e-8);
  EXPECT_NEAR(area_of(mesh, "top"), 3., 1e-8);
  EXPECT_LT(mean_distance(mesh, "front", [](const Point &p) { return p[2] - 1.5; }), 1e-14);
}

TEST(BuiltIn, ImpossibleSizesAreRefused)
{
  const auto refusal_of = [](const Texts &values)
  { return input_error_of([&] { mesh_of("built-in", values, Dimension::planar); }); };
  EXPECT_TRUE(mentions(refusal_of({{"Body", "box"}, {"Body size", "1"}, {"Domain size", "1.4"}}),
                       "does not fit"));
  EXPECT_TRUE(mentions(refusal_of({{"Domain size", "-1"}}), "positive"));
  EXPECT_TRUE(mentions(refusal_of({{"Domain size", "1,5"}}), "point"));
  EXPECT_TRUE(mentions(refusal_of({}), "needs a size"));
}
} // namespace
} // namespace amphase::test
