#include "geometry/gmsh/process.h"
#include "gmsh_models.h"
#include "support/scratch_folder.h"

namespace amphase::test
{
namespace
{
using Names = std::vector<std::string>;

std::string refusal_of(const std::string &script, const Dimension dimension = Dimension::planar)
{
  return input_error_of([&] { from_script(script, dimension); });
}

TEST(ParallelScript, CirclesAreExactWithTrianglesQuadrilateralsAndBoth)
{
  for (const std::string extra :
       {"", "Recombine Surface{1, 2};", "Recombine Surface{2};", "ReverseMesh Surface{1};",
        "Mesh.ElementOrder = 3;", "Mesh 2; RefineMesh; SetOrder 2;"})
  {
    SCOPED_TRACE(extra);
    const CoarseMesh mesh = from_file("model.geo", rings + extra, Dimension::planar, "mm");
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_EQ(mesh.region_names, (Names{"coat", "water"}));
    EXPECT_NEAR(volume_of(mesh, "coat"), 3e-6 * pi, 1e-13);
    EXPECT_NEAR(volume_of(mesh, "water"), 12e-6 * pi, 1e-12);
    EXPECT_LT(mean_distance(mesh, "core", from_sphere(1e-3)), 1e-11);
    EXPECT_LT(mean_distance(mesh, "outer", from_sphere(4e-3)), 4e-11);
    EXPECT_LT(mesh.boundary_deviations.at(0), 1e-11);
    EXPECT_FALSE(mesh.deviation_is_guessed);
  }
}

TEST(ParallelScript, ErrorsReachEveryRankWithTheLine)
{
  EXPECT_TRUE(
      mentions(refusal_of("a = 1;\nPoint(1) = {0, 0;\n"), "model.geo: Gmsh reports: line 2"));
  EXPECT_TRUE(mentions(refusal_of("a = b;\n" + rings + "Exit;"), "line 1"));
  EXPECT_TRUE(mentions(refusal_of(rings + "Include \"absent.geo\";"), "absent.geo"));
  EXPECT_TRUE(mentions(refusal_of("General.Verbosity = 0;\n" + rings + "a = b;"), "'b'"));
}

TEST(Script, IsScaledAsGmshWouldSaveIt)
{
  const std::string script = rings + "Mesh.ScalingFactor = 0.001;";
  EXPECT_NEAR(volume_of(from_script(script, Dimension::planar)), 15e-6 * pi, 1e-12);
  EXPECT_NEAR(
      volume_of(from_file("model.msh", saved_mesh(script, 2, {4.1, false, 2}), Dimension::planar)),
      15e-6 * pi, 1e-7);
}

TEST(Script, TetrahedraFollowSpheres)
{
  const CoarseMesh mesh = from_script(spherical_shell, Dimension::spatial);
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(volume_of(mesh), 28. * pi / 3., 1e-4);
  EXPECT_LT(mean_distance(mesh, "body", from_sphere(1.)), 2e-7);
  EXPECT_LT(mean_distance(mesh, "outer", from_sphere(2.)), 4e-7);
  EXPECT_LT(mesh.boundary_deviations.at(0), 2e-7);
}

TEST(Script, PrismsAndHexahedraFollowCylindersOfTheBuiltInKernel)
{
  for (const std::string extra : {"", "Recombine Surface{1};", "Recombine Surface{1, 2};"})
  {
    SCOPED_TRACE(extra);
    const CoarseMesh mesh = from_script(rings + extra + R"(
      Delete Physicals; Extrude {0, 0, 1} {Surface{1, 2}; Layers{1}; Recombine;}
      Physical Surface("core") = Surface In BoundingBox{-1.1, -1.1, -1, 1.1, 1.1, 2};)",
                                        Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), 15. * pi, 1e-4);
    EXPECT_LT(
        mean_distance(mesh, "core", [](const Point &p) { return std::hypot(p[0], p[1]) - 1.; }),
        1e-7);
    EXPECT_NEAR(area_of(mesh, "unnamed"), 38. * pi, 1e-4);
  }
}

TEST(Script, ARevolvedSphereOfTheBuiltInKernelIsFollowed)
{
  const CoarseMesh mesh = from_script(quarter_disc + R"(
    side[] = Extrude {{0, 1, 0}, {0, 0, 0}, Pi/2} {Surface{1};};
    Physical Surface("outer") = {side[4]};)",
                                      Dimension::spatial);
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(volume_of(mesh), 4.5 * pi, 1e-4);
  EXPECT_LT(mean_distance(mesh, "outer", from_sphere(3.)), 1e-6);
}

TEST(Script, EllipsesAndClosedCurvesAreFollowed)
{
  const CoarseMesh mesh = from_script(R"(SetFactory("OpenCASCADE");
    Disk(1) = {0, 0, 5, 4, 2}; Disk(2) = {1, 0, 5, 0.5};
    BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;} Mesh.MeshSizeMin = 1;)",
                                      Dimension::planar);
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(volume_of(mesh), 7.75 * pi, 1e-6);
  EXPECT_EQ(mesh.boundary_names.size(), 2U);
  EXPECT_EQ(mesh.vertices[0][2], 0.);
}

TEST(Script, ThinShellsOnACoarseMeshAreUntangled)
{
  const CoarseMesh mesh = from_script(R"(SetFactory("OpenCASCADE");
    Disk(1) = {0, 0, 0, 1.02}; Disk(2) = {0, 0, 0, 1}; Rotate {{0, 0, 1}, {0, 0, 0}, 0.2} {Surface{2};}
    BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;} Mesh.MeshSizeMin = 0.5;)",
                                      Dimension::planar);
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(volume_of(mesh), .0404 * pi, 1e-7);
}

TEST(Script, CuspsAndBoundaryLayersKeepTheirArea)
{
  const std::string hole = R"(SetFactory("OpenCASCADE"); Rectangle(1) = {-2, 0, 0, 4, 4};
    Disk(2) = {0, height, 0, 1}; BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;})";
  for (const std::string &script :
       {"height = 1;" + hole, "height = 2;" + hole + R"(Field[1] = BoundaryLayer;
    Field[1].CurvesList = {5}; Field[1].hwall_n = 0.003; Field[1].ratio = 1.5;
    Field[1].thickness = 0.1; Field[1].Quads = 1; BoundaryLayer Field = 1;)"})
  {
    const CoarseMesh mesh = from_script(script, Dimension::planar);
    EXPECT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), 16. - pi, 1e-7);
  }
}

TEST(Script, SizesFarTooLargeForTheCurvatureAreReduced)
{
  for (const char *size : {"0.9", "5"})
  {
    const CoarseMesh mesh = from_script(
        spherical_shell + "MeshSize{PointsOf{Volume{3};}} = 3; Mesh.MeshSizeMin = " + size + ";",
        Dimension::spatial);
    EXPECT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), 28. * pi / 3., 1e-3);
  }
}

TEST(Script, StepFilesAndIncludesAreFoundBesideIt)
{
  const ScratchFolder folder;
  from_script(R"(SetFactory("OpenCASCADE"); Cylinder(1) = {0, 0, 0, 0, 0, 20, 10};
    Mesh.MeshSizeMin = 10; Save ")" +
                  folder.path("part.step") + "\";",
              Dimension::spatial);
  folder.write("sizes.geo", "Mesh.MeshSizeMin = 9;\n");
  for (const std::string mark : {"", "\xEF\xBB\xBF"})
  {
    const std::string path = folder.write(
        "model.geo", mark + "SetFactory(\"OpenCASCADE\");\r\nMerge \"part.step\";\r\n"
                            "Include \"sizes.geo\";\r\nPhysical Surface(\"wall\") = Surface{:};");
    const CoarseMesh mesh =
        mesh_of("mesh file", {{"Mesh file", path}, {"Length unit", "cm"}}, Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(area_of(mesh, "wall"), .06 * pi, 1e-6);
  }
}

TEST(Script, TheLastLineNeedsNoEnd)
{
  const ScratchFolder folder;
  folder.write("shape.geo", quarter_disc);
  const std::string path = folder.write(
      "case/model.geo",
      R"(Include "../shape.geo"; Physical Curve("a") = {1}; Physical Curve("b") = {2:4};)");
  EXPECT_EQ(mesh_of("mesh file", {{"Mesh file", path}}, Dimension::planar).boundary_names,
            (Names{"a", "b"}));
  EXPECT_EQ(folder.read("shape.geo"), quarter_disc);
}

TEST(Script, AMergedMeshKeepsItsSecondOrderNodes)
{
  const ScratchFolder folder;
  folder.write("part.msh", saved_mesh(rings, 2, {4.1, false, 2}));
  const CoarseMesh mesh =
      from_script("Merge \"" + folder.path("part.msh") + "\";", Dimension::planar);
  EXPECT_LT(mean_distance(mesh, "core", from_sphere(1.)), 2e-4);
  EXPECT_TRUE(mesh.deviation_is_guessed);
}

TEST(Script, SurfacesOutsideThePhysicalGroupsAreLeftOut)
{
  const CoarseMesh mesh = from_script(rings + "Plane Surface(3) = {1};", Dimension::planar);
  EXPECT_NEAR(volume_of(mesh), 15. * pi, 1e-6);
}

TEST(Script, TheAxisNeedsNoGroupButMayHaveOne)
{
  for (const std::string extra : {"", "Physical Curve(\"middle\") = {4};"})
  {
    const CoarseMesh mesh = from_script(baffled_piston + extra, Dimension::axisymmetric);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_EQ(mesh.boundary_names, (Names{"baffle", "outer", "piston"}));
    EXPECT_NEAR(area_of(mesh, "axis"), 3., 1e-9);
    EXPECT_EQ(mesh.axis_names.count("middle"), extra.empty() ? 0U : 1U);
  }
}

TEST(Script, TheSmallestOfNestedGroupsGivesTheName)
{
  const CoarseMesh mesh =
      from_script(baffled_piston + "Physical Curve(\"all\") = {1:4};", Dimension::planar);
  EXPECT_NEAR(area_of(mesh, "all"), 3., 1e-9);
  EXPECT_NEAR(area_of(mesh, "piston"), 1., 1e-9);
  EXPECT_EQ(mesh.boundary_groups[boundary_index(mesh, "piston")], "all");
  EXPECT_TRUE(mentions(
      refusal_of(quarter_disc + "Physical Curve(\"a\") = {1, 2}; Physical Curve(\"b\") = {2, 3};"),
      "'a' and 'b' overlap"));
}

TEST(Script, ModelsThatCannotBeSolvedAreRefused)
{
  EXPECT_TRUE(mentions(refusal_of(rings, Dimension::axisymmetric), "negative radius"));
  EXPECT_TRUE(mentions(refusal_of(rings, Dimension::spatial), "no volume"));
  EXPECT_TRUE(mentions(refusal_of(spherical_shell), "Dimension is not 3"));
  EXPECT_TRUE(mentions(refusal_of(""), "no surface"));
  EXPECT_TRUE(mentions(refusal_of(quarter_disc + "Rotate {{1, 0, 0}, {0, 0, 0}, 1} {Surface{1};}"),
                       "plane of constant z"));
  EXPECT_TRUE(mentions(refusal_of(R"(SetFactory("OpenCASCADE");
    Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 0, 0, 1, 1};)"),
                       "without sharing their nodes"));
  EXPECT_TRUE(mentions(refusal_of(R"(SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1};
    Mesh.MeshSizeMin = 0.5; Recombine Surface{1};)",
                                  Dimension::spatial),
                       "pyramids"));
  EXPECT_TRUE(
      mentions(input_error_of([] { from_file("part.step", "", Dimension::spatial); }), "Merge"));
}

TEST(Script, PartsThatCoverOneAnotherAreRefused)
{
  const std::string start = "SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMin = 0.5;";
  for (const char *centre : {"0", "2"})
  {
    EXPECT_TRUE(mentions(refusal_of(start + "Rectangle(1) = {-2, -2, 0, 4, 4}; Disk(2) = {" +
                                    centre + ", 0, 0, 1};"),
                         "cover the same place"));
    EXPECT_TRUE(mentions(
        refusal_of(start + "Box(1) = {-2, -2, -2, 4, 4, 4}; Sphere(2) = {" + centre + ", 0, 0, 1};",
                   Dimension::spatial),
        "cover the same place"));
  }
  EXPECT_TRUE(mentions(refusal_of(rings + R"(Recombine Surface{1, 2}; Delete Physicals;
    Plane Surface(3) = {1}; Translate {2.5, 0, 0.3} {Duplicata{Surface{3};}}
    Extrude {0, 0, 1} {Surface{:}; Layers{1}; Recombine;})",
                                  Dimension::spatial),
                       "cover the same place"));
}

TEST(Script, TheSidesOfACurvedWallMayBeMeshedApart)
{
  const CoarseMesh mesh = from_script(R"(SetFactory("OpenCASCADE");
    Disk(1) = {0, 0, 0, 3}; Disk(2) = {0, 0, 0, 1};
    BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;} Disk(3) = {0, 0, 0, 1};
    MeshSize{PointsOf{Surface{1};}} = 1; MeshSize{PointsOf{Surface{3};}} = 0.06;
    Physical Curve("walls") = Curve{:};)",
                                      Dimension::planar);
  EXPECT_NEAR(volume_of(mesh), 9. * pi, 1e-5);
}

TEST(ParallelScript, MayMeshSaveAndExit)
{
  const ScratchFolder folder;
  const std::string ending = folder.write("ending.geo", "Mesh 2;\nExit;\n");
  const std::string never_run = "\nPoint(1) = {;";
  for (const std::string &last :
       {std::string("Exit;"), "Mesh 2; Save \"" + folder.path("out.msh") + "\"; Exit;",
        std::string("Mesh 1; Save \"/no/such/folder/out.msh\";\nExit;"),
        "For i In {1:3}\nIf (i == 2)\nExit;\nEndIf\nEndFor" + never_run,
        "Include \"" + ending + "\";" + never_run, "Merge \"" + ending + "\";" + never_run})
  {
    SCOPED_TRACE(last);
    const CoarseMesh mesh = from_script(rings + last, Dimension::planar);
    EXPECT_NEAR(volume_of(mesh, "coat"), 3. * pi, 1e-6);
    EXPECT_NEAR(area_of(mesh, "outer"), 8. * pi, 1e-6);
  }
}

TEST(Script, OpenCascadeOutlivesExit)
{
  for (const char *last : {"Exit;", "Mesh 2; Exit;", "Mesh.ElementOrder = 2; Mesh 3; Exit;"})
    EXPECT_NEAR(volume_of(from_script(spherical_shell + last, Dimension::spatial), "air"),
                28. * pi / 3., 1e-4)
        << last;
}

TEST(Script, CrashesAndEndlessWorkBecomeErrors)
{
  const ScratchFolder folder;
  GmshRequest request;
  request.processor_seconds = 1;
  request.path = folder.write("endless.geo", "For i In {0:1e15}\nEndFor\n");
  EXPECT_TRUE(mentions(input_error_of([&] { run_gmsh(request); }), "within 1 s"));
  // The shell's parent is the Gmsh that runs this script.
  EXPECT_TRUE(mentions(refusal_of("SystemCall \"kill -s ABRT $PPID\";\n"), "crashed"));
}
} // namespace
} // namespace amphase::test
