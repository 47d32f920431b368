#include "geometry/matching/model_check.h"
#include "geometry/surroundings/surroundings.h"
#include "gmsh_models.h"

namespace amphase::test
{
namespace
{
/// `types` gives the Type of each boundary.
Model model_with(const Texts &types, const Dimension dimension)
{
  Model model;
  model.background =
      create<Medium>("fluid", {{"Sound speed", "343"}, {"Density", "1.2"}}, {dimension});
  for (const auto &[name, type] : types)
    model.boundaries[name] = create<BoundaryCondition>(
        type, type == "velocity" ? Texts{{"Amplitude", "1"}} : Texts{}, {dimension});
  return model;
}

std::string fault_of(const CoarseMesh &mesh, const Texts &types)
{
  return input_error_of([&] { check_model(model_with(types, mesh.dimension), mesh); });
}

TEST(ModelOnMesh, AnInterfaceMayBeAWallButNotOpen)
{
  const CoarseMesh mesh =
      from_script(rings + "Physical Curve(\"seam\") = {20:23};", Dimension::planar);
  EXPECT_EQ(fault_of(mesh, {{"core", "velocity"}, {"outer", "pml"}}), "");
  EXPECT_EQ(fault_of(mesh, {{"core", "velocity"}, {"outer", "pml"}, {"seam", "rigid"}}), "");
  EXPECT_TRUE(mentions(fault_of(mesh, {{"core", "velocity"}, {"outer", "pml"}, {"seam", "pml"}}),
                       "inside the mesh"));
}

TEST(ModelOnMesh, ANullConditionIsRefused)
{
  const CoarseMesh mesh = from_script(rings, Dimension::planar);
  Model model = model_with({{"core", "velocity"}}, mesh.dimension);
  model.boundaries["outer"] = nullptr;
  EXPECT_TRUE(mentions(input_error_of([&] { check_model(model, mesh); }), "null pointer"));
}

TEST(ModelOnMesh, TheAxisMayBeCalledRigidButCannotDrive)
{
  const CoarseMesh mesh =
      from_script(baffled_piston + "Physical Curve(\"axis\") = {4};", Dimension::axisymmetric);
  Texts types{{"piston", "velocity"}, {"baffle", "rigid"}, {"outer", "pml"}};
  EXPECT_EQ(fault_of(mesh, types), "");
  types["axis"] = "rigid";
  EXPECT_EQ(fault_of(mesh, types), "");
  types["axis"] = "velocity";
  EXPECT_TRUE(mentions(fault_of(mesh, types), "on the axis"));
}

TEST(ModelOnMesh, FacesInNoGroupAreNotTakenForRigid)
{
  const CoarseMesh mesh = from_script(baffled_piston, Dimension::planar);
  EXPECT_TRUE(
      mentions(fault_of(mesh, {{"piston", "velocity"}, {"baffle", "rigid"}, {"outer", "pml"}}),
               "in no physical group, such as that at (0, "));
}

TEST(ModelOnMesh, ARegionInsideAnotherGroupNeedsItsOwnMedium)
{
  const std::string script = rings + R"(Delete Physicals; Plane Surface(3) = {1};
    Physical Curve("walls") = {30:33}; Physical Surface("all") = {1:3};
    Physical Surface("coat") = {1};)";
  for (const char *more :
       {"", R"(Physical Surface("core") = {3}; Physical Surface("ball") = {1, 3};)"})
  {
    const CoarseMesh mesh = from_script(script + more, Dimension::planar);
    Model model = model_with({{"walls", "velocity"}}, mesh.dimension);
    model.media["all"] = model.background;
    EXPECT_TRUE(mentions(input_error_of([&] { check_model(model, mesh); }), "part of 'all'"));
  }
}

TEST(ModelOnMesh, TheBaffleOfAHornIsAMirror)
{
  const CoarseMesh mesh = mesh_of("profile", {{"Profile file", "horn.csv"}},
                                  Dimension::axisymmetric, {{"horn.csv", "1,0\n2,3\n"}});
  const Model model =
      model_with({{"throat", "velocity"}, {"wall", "rigid"}, {"baffle", "rigid"}, {"outer", "pml"}},
                 mesh.dimension);
  const Surroundings surroundings = find_surroundings(mesh, model, 100.);
  EXPECT_EQ(surroundings.obstacle, "");
  ASSERT_EQ(surroundings.mirrors.size(), 1U);
  EXPECT_NEAR(surroundings.mirrors[0].height_of({5., 4.}), 1., 1e-9);
  EXPECT_EQ(surroundings.mirrors[0].sign, 1.);
}

TEST(ModelOnMesh, AnOpenBoundaryRoundAHoleHasNoOutside)
{
  for (const Dimension dimension : {Dimension::planar, Dimension::axisymmetric, Dimension::spatial})
  {
    const CoarseMesh mesh = mesh_of(
        "built-in", {{"Body", "ball"}, {"Body size", "1"}, {"Domain", "box"}, {"Domain size", "4"}},
        dimension);
    const auto obstacle = [&](const char *body, const char *outer)
    {
      return find_surroundings(mesh, model_with({{"body", body}, {"outer", outer}}, dimension),
                               100.)
          .obstacle;
    };
    EXPECT_EQ(obstacle("rigid", "pml"), "");
    EXPECT_TRUE(mentions(obstacle("sommerfeld", "pml"), "'body' does not lie round"));
    EXPECT_TRUE(mentions(obstacle("sommerfeld", "rigid"), "'body' does not lie round"));
  }
}

TEST(ModelOnMesh, AnIncidentWaveNeedsTheBackgroundAtTheOpenBoundary)
{
  const CoarseMesh mesh = from_script(rings, Dimension::planar);
  const auto fault = [&](const char *region, const char *speed)
  {
    Model model = model_with({{"core", "rigid"}, {"outer", "pml"}}, mesh.dimension);
    model.incident_wave = create<IncidentWave>("plane", {{"Direction", "1, 0"}}, {mesh.dimension});
    model.media[region] =
        create<Medium>("fluid", {{"Sound speed", speed}, {"Density", "1.2"}}, {mesh.dimension});
    return input_error_of([&] { find_surroundings(mesh, model, 100.); });
  };
  EXPECT_EQ(fault("coat", "500"), "");
  EXPECT_EQ(fault("water", "343 + 100 * exp(-x^2 - y^2)"), "");
  EXPECT_TRUE(mentions(fault("water", "500"), "'water' reaches the open boundary"));
}

TEST(ModelOnMesh, AWallThatIsNoMirrorIsNamedIfItScattersAtTheOpenBoundary)
{
  const CoarseMesh mesh =
      mesh_of("built-in", {{"Domain", "box"}, {"Domain size", "4"}}, Dimension::planar);
  bool is_finite = true;
  const auto reflector = [&](const char *bottom, const char *top, const char *direction)
  {
    Model model = model_with({{"left", "pml"}, {"right", "pml"}, {"top", top}}, mesh.dimension);
    model.boundaries["bottom"] =
        create<BoundaryCondition>("impedance", {{"Real part", bottom}}, {mesh.dimension});
    model.incident_wave =
        create<IncidentWave>("plane", {{"Direction", direction}}, {mesh.dimension});
    model.has_finite_ground = is_finite;
    return find_cut_off_reflector(mesh, model, 100.);
  };
  EXPECT_EQ(reflector("5", "pml", "1, -1"), "bottom");
  // At 45 degrees this impedance reflects nothing.
  EXPECT_EQ(reflector("sqrt(2)", "pml", "1, -1"), "");
  // A hard duct lets a wave pass along it, but not across.
  EXPECT_EQ(reflector("1e9", "rigid", "1, 0"), "");
  EXPECT_EQ(reflector("sqrt(2)", "rigid", "1, -1"), "top");
  is_finite = false;
  EXPECT_EQ(reflector("5", "pml", "1, -1"), "");
  EXPECT_EQ(reflector("5", "pml", "1, 0"), "bottom");
}

TEST(ModelOnMesh, AnOpenPatchOfAWallHasNoOutside)
{
  const CoarseMesh mesh = from_script(baffled_piston, Dimension::axisymmetric);
  const Model model = model_with(
      {{"piston", "sommerfeld"}, {"baffle", "rigid"}, {"outer", "velocity"}}, mesh.dimension);
  EXPECT_TRUE(
      mentions(find_surroundings(mesh, model, 100.).obstacle, "'piston' does not lie round"));
}
} // namespace
} // namespace amphase::test
