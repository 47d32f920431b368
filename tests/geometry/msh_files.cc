#include "base/input_file.h"
#include "base/text.h"
#include "gmsh_models.h"
#include "support/mutation.h"
#include "support/scratch_folder.h"

#include <regex>

namespace amphase::test
{
namespace
{
using Names = std::vector<std::string>;

const std::array<MshFormat, 4> formats{{{2.2, false}, {2.2, true}, {4.1, false}, {4.1, true}}};

CoarseMesh from_msh(const std::string &contents, const Dimension dimension = Dimension::planar)
{
  return from_file("model.msh", contents, dimension);
}

std::string refusal_of(const std::string &contents, const Dimension dimension = Dimension::planar)
{
  return input_error_of([&] { from_msh(contents, dimension); });
}

/// A file of version 2.2, from its lines of nodes and of elements.
std::string written(const Names &nodes, const Names &elements)
{
  const auto section = [](const std::string &name, const Names &lines)
  {
    std::string text = "$" + name + "\n" + std::to_string(lines.size()) + "\n";
    for (std::size_t i = 0; i < lines.size(); ++i)
      text += std::to_string(i + 1) + " " + lines[i] + "\n";
    return text + "$End" + name + "\n";
  };
  return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + section("Nodes", nodes) +
         section("Elements", elements);
}

/// Four triangles round node 5 in the unit square, of both orientations, and an unused node.
std::string square_round(const std::string &fifth_node)
{
  return written(
      {"0 0 7", "1 0 7", "1 1 7", "0 1 7", fifth_node + " 7", "-9 9 9"},
      {"1 2 3 1 1 2", "2 2 4 1 1 2 5", "2 2 4 1 5 3 2", "2 2 4 1 3 4 5", "2 2 4 1 1 4 5"});
}

void expect_deviation_is_guessed_well(const CoarseMesh &mesh, const std::string &boundary,
                                      const double radius, const double most = 2.)
{
  const double ratio = mesh.boundary_deviations.at(boundary_index(mesh, boundary)) /
                       mean_distance(mesh, boundary, from_sphere(radius));
  EXPECT_GT(ratio, .7) << boundary;
  EXPECT_LT(ratio, most) << boundary;
  EXPECT_TRUE(mesh.deviation_is_guessed);
}

TEST(MshFile, EveryFormatGivesTheSameRings)
{
  for (MshFormat format : formats)
    for (const int order : {1, 2})
      for (const std::string extra :
           {"", "Recombine Surface{1, 2}; Mesh.RecombinationAlgorithm = 0;",
            "Recombine Surface{1}; Mesh.SecondOrderIncomplete = 1;"})
      {
        SCOPED_TRACE(testing::Message() << format.version << format.is_binary << order << extra);
        format.order = order;
        const CoarseMesh mesh = from_msh(saved_mesh(rings + extra, 2, format));
        ASSERT_TRUE(is_sound(mesh));
        EXPECT_EQ(mesh.boundary_names, (Names{"core", "outer"}));
        // The outer circle has 12 edges, or 16 where quadrilaterals need an even number.
        const double angle =
            2. * pi /
            double(std::count_if(mesh.vertices.begin(), mesh.vertices.end(),
                                 [](const Point &p) { return length(p) > 3.999; }));
        if (order == 1)
          EXPECT_NEAR(area_of(mesh, "outer"), 16. * pi * std::sin(angle / 2.) / angle, 1e-7);
        else
          EXPECT_NEAR(volume_of(mesh, "water"), 12. * pi, .008);
        expect_deviation_is_guessed_well(mesh, "core", 1.);
        EXPECT_GT(mesh.interface_deviation, mesh.boundary_deviations[0]);
      }
}

TEST(ParallelMshFile, OldAndPartitionedFormatsGiveTheSameModel)
{
  const std::string parts = "Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3;";
  for (const MshFormat &format : {MshFormat{1.},
                                  {3.},
                                  {3., true},
                                  {4.},
                                  {2.2, false, 1, "Mesh.SaveParametric = 1;"},
                                  {2.2, true, 1, parts},
                                  {4.1, false, 1, parts}})
  {
    SCOPED_TRACE(testing::Message() << format.version << format.is_binary << format.commands);
    const CoarseMesh mesh = from_msh(saved_mesh(rings, 2, format));
    ASSERT_TRUE(is_sound(mesh));
    // Version 1 has no names. The circles are regular polygons of 12 sides.
    const bool has_names = format.version > 1.;
    EXPECT_EQ(mesh.boundary_names, (has_names ? Names{"core", "outer"} : Names{"7", "8"}));
    EXPECT_NEAR(volume_of(mesh, has_names ? "coat" : "5"), 9., 1e-7);
    EXPECT_NEAR(volume_of(mesh, has_names ? "water" : "6"), 36., 1e-7);
  }
}

TEST(MshFile, HigherOrdersFollowTheirNodes)
{
  // Twice the error of interpolating the unit circle in steps of θ / order, with θ = π / 6.
  for (const auto &[order, bound] : {std::pair(3, 8e-5), {4, 2e-6}, {5, 2e-7}, {8, 1e-10}})
    for (const std::string extra :
         {"", "Recombine Surface{1, 2};", "Recombine Surface{1}; Mesh.SecondOrderIncomplete = 1;"})
    {
      SCOPED_TRACE(testing::Message() << order << extra);
      const CoarseMesh mesh = from_msh(saved_mesh(rings + extra, 2, {4.1, true, order}));
      ASSERT_TRUE(is_sound(mesh));
      EXPECT_LT(mean_distance(mesh, "core", from_sphere(1.)), bound);
      EXPECT_NEAR(volume_of(mesh), 15. * pi, 100. * bound + 1e-7);
      if (order < 5)
        expect_deviation_is_guessed_well(mesh, "core", 1., order);
    }
  const CoarseMesh shell =
      from_msh(saved_mesh(spherical_shell, 3, {2.2, false, 4}), Dimension::spatial);
  ASSERT_TRUE(is_sound(shell));
  EXPECT_LT(mean_distance(shell, "body", from_sphere(1.)), 1e-4);
}

TEST(MshFile, AsConvertersWriteIt)
{
  const std::string start = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n3\n"
                            "1 1 \"wall\"\n1 2 \"wall\"\n1 3 \"inlet\"\n$EndPhysicalNames\n"
                            "$Nodes\n5\n1 0 0 0\n2 2 0 0\n3 2 1 0\n4 0 1 0\n5 1 0 0\n$EndNodes\n";
  // One entity for all, lines and cells numbered apart, two groups of one name, a reversed group.
  const CoarseMesh mesh = from_msh(start + "$Elements\n6\n1 1 2 1 0 1 2\n2 1 2 2 0 2 3\n"
                                           "3 1 2 -2 0 3 4\n4 1 2 3 0 4 1\n"
                                           "1 2 2 7 0 1 2 3\n2 2 2 8 0 1 3 4\n$EndElements\n");
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_NEAR(area_of(mesh, "wall"), 5., 1e-9);
  EXPECT_NEAR(area_of(mesh, "inlet"), 1., 1e-9);
  EXPECT_NEAR(volume_of(mesh, "8"), 1., 1e-9);

  const CoarseMesh without_entities =
      from_msh("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 3 1 3\n2 1 0 3\n1\n2\n3\n"
               "0 0 0\n2 0 0\n0 1 0\n$EndNodes\n$Elements\n2 2 1 2\n1 5 1 1\n1\t1\t2\n\n"
               "2 1 2 1\n2 1 2 3\n$EndElements\n");
  EXPECT_NEAR(area_of(without_entities, "5"), 2., 1e-9);
}

TEST(MshFile, NothingInItOrBesideItIsRun)
{
  const ScratchFolder folder;
  const std::string command = "Printf(\"ran\") > \"" + folder.path("trace") + "\";\n";
  const auto read = [&](const std::string &contents)
  {
    const std::string path = folder.write("model.msh", contents);
    return input_error_of([&] { mesh_of("mesh file", {{"Mesh file", path}}, Dimension::planar); });
  };
  const std::string mesh = square_round(".5 .5");
  folder.write("model.msh.opt", command);
  EXPECT_EQ(read(mesh), "");
  EXPECT_EQ(read("\n$Comments\n" + command + "$EndComments\n" + mesh), "");
  EXPECT_TRUE(mentions(read(command + mesh), "expected $MeshFormat"));
  EXPECT_TRUE(mentions(read(mesh + command), "expected a section"));
  EXPECT_FALSE(folder.has("trace"));
  from_script(command + quarter_disc, Dimension::planar);
  EXPECT_TRUE(folder.has("trace"));
}

TEST(MshFile, DamageThatGmshWouldPassOverIsNamed)
{
  const auto refusal_with = [](const std::string &text, const char *pattern, const char *by)
  {
    return refusal_of(
        std::regex_replace(text, std::regex(pattern), by, std::regex_constants::format_first_only));
  };
  const std::string list = square_round(".5 .5");
  EXPECT_TRUE(mentions(refusal_with(list, "Elements\n5", "Elements\n4"),
                       "line 14: the section announces '4'"));
  EXPECT_TRUE(mentions(refusal_with(list, "6 -9", "5 -9"), "node 5 is defined twice"));
  EXPECT_TRUE(mentions(refusal_with(list, "-9 9 9", "-9 9"), "three coordinates"));
  EXPECT_TRUE(mentions(refusal_with(list, "5 2 2 4 1", "5 2 2 4 -1"), "5 elements, but 4"));
  EXPECT_TRUE(mentions(refusal_with(list, "5 2 2 4", "5 999 2 4"), "999"));
  EXPECT_TRUE(mentions(refusal_with(list, "2.2 0", "7 0"), "version is '7'"));
  EXPECT_TRUE(mentions(refusal_of(list + list), "two $Nodes"));
  // Gmsh would fill 32 GB for these nodes.
  EXPECT_TRUE(
      mentions(refusal_with(saved_mesh(rings, 2, {}), "Nodes\n\\d+ \\d+", "Nodes\n1 2000000000"),
               "announces more entries"));
}

TEST(MshFile, TetrahedraOfBothOrders)
{
  for (const MshFormat &format : {MshFormat{2.2, true, 1}, MshFormat{4.1, true, 2}})
  {
    const CoarseMesh mesh = from_msh(saved_mesh(spherical_shell, 3, format), Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh) / (28. * pi / 3.), 1., format.order == 1 ? .15 : .003);
    expect_deviation_is_guessed_well(mesh, "body", 1.);
  }
}

TEST(MshFile, CurvedPrismsHexahedraAndTetrahedraTogether)
{
  // A quarter turn of a ring, whose volume Pappus gives, with a slab of tetrahedra on the triangles
  // at one end.
  const std::string script = R"(
    Point(1) = {2, 0, 0}; Point(2) = {3, 0, 0}; Point(3) = {3, 1, 0}; Point(4) = {2, 1, 0};
    Point(5) = {2, 2, 0}; Point(6) = {3, 2, 0};
    Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
    Line(5) = {3, 6}; Line(6) = {6, 5}; Line(7) = {5, 4};
    Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Curve Loop(2) = {-3, 5:7}; Plane Surface(2) = {2};
    Transfinite Curve{:} = 3; Transfinite Surface{1}; Recombine Surface{1};
    Extrude {{0, 1, 0}, {0, 0, 0}, Pi/2} {Surface{1, 2}; Layers{5}; Recombine;}
    Extrude {0, 0, 1} {Surface{2};}
    Physical Volume("air") = Volume{:};)";
  for (const auto &[extra, order] :
       {std::pair("", 2), {"Mesh.SecondOrderIncomplete = 1;", 2}, {"", 3}, {"", 4}})
  {
    const CoarseMesh mesh =
        from_msh(saved_mesh(script + extra, 3, {2.2, false, order}), Dimension::spatial);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh), 2.5 * pi + 1., 3e-4);
  }
}

TEST(MshFile, GroupsMayBeNumbersNestedOrInside)
{
  const std::string script = rings + R"(Delete Physicals;
    Physical Surface(1) = {1}; Physical Surface(2) = {1, 2}; Physical Point(3) = {1};
    Physical Curve(70) = {-10, 11:13}; Physical Curve("seam") = {20:23};
    Physical Curve("far side") = {30:33};)";
  for (const MshFormat &format : formats)
  {
    const CoarseMesh mesh = from_msh(saved_mesh(script, 2, format));
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_EQ(mesh.boundary_names, (Names{"70", "far side"}));
    EXPECT_EQ(mesh.interface_names, std::set<std::string>{"seam"});
    EXPECT_NEAR(volume_of(mesh, "1"), 9., 1e-7);
    EXPECT_NEAR(volume_of(mesh, "2"), 36., 1e-7);
  }
}

TEST(MshFile, WithoutGroupsTheEntitiesGiveTheNames)
{
  for (const MshFormat &format : formats)
    EXPECT_NEAR(area_of(from_msh(saved_mesh(quarter_disc, 2, format)), "2"), 2., 1e-9);
  const std::string everything = rings + "Mesh.SaveAll = 1; Mesh.SaveParametric = 1;";
  EXPECT_NEAR(volume_of(from_msh(saved_mesh(everything, 2, {})), "coat"), 9., 1e-7);
}

TEST(MshFile, TrueCornersAreNoDeviation)
{
  const CoarseMesh mesh = from_msh(saved_mesh(baffled_piston, 2, {}));
  EXPECT_EQ(mesh.boundary_deviations[boundary_index(mesh, "piston")], 0.);
  EXPECT_EQ(from_msh(square_round(".5 .5")).boundary_deviations, (std::vector{0., 0.}));
}

TEST(MshFile, AsEditorsSaveIt)
{
  const std::string clean = square_round(".4 .5");
  std::string wide = "\xFF\xFE";
  for (const char letter : clean)
    wide += {letter, '\0'};
  for (const std::string &text :
       {clean, wide, "\xEF\xBB\xBF" + clean, clean.substr(0, clean.size() - 1),
        std::regex_replace(clean, std::regex("\n"), " \r\n\r\n"),
        std::regex_replace(clean, std::regex(" "), "\t"),
        "$Comments\nby hand\n$EndComments\n" + clean + "$NodeData\n1\n$EndNodeData\n"})
  {
    const CoarseMesh mesh = from_msh(text, Dimension::axisymmetric);
    ASSERT_TRUE(is_sound(mesh));
    EXPECT_NEAR(volume_of(mesh, "4"), 1., 1e-9);
    EXPECT_NEAR(area_of(mesh, "3"), 1., 1e-9);
    EXPECT_NEAR(area_of(mesh, "unnamed"), 2., 1e-9);
  }
}

TEST(MshFile, ATriangleWithTwoSidesOnOneCurveIsSplit)
{
  // The sides are the two halves of the parabola y = 1 - x², so the corner between them is flat.
  const CoarseMesh mesh = from_msh(written(
      {"-1 0 0", "1 0 0", "0 1 0", "0 0 0", ".5 .75 0", "-.5 .75 0"}, {"9 2 1 1 1 2 3 4 5 6"}));
  ASSERT_TRUE(is_sound(mesh));
  EXPECT_EQ(mesh.cells.size(), 9U);
  EXPECT_NEAR(volume_of(mesh), 4. / 3., 1e-9);
}

TEST(MshFile, BadCellsAreRefused)
{
  EXPECT_TRUE(mentions(refusal_of(square_round("1.5 .5")), "inverted"));
  EXPECT_TRUE(mentions(refusal_of(square_round("1 .5")), "model.msh: element 3, near"));
  EXPECT_TRUE(mentions(refusal_of(square_round("nan .5")), "model.msh: node 5"));
  EXPECT_TRUE(
      mentions(refusal_of(square_round("0,5 0,5")), "line 10: expected a number, but found '0,5'"));
  EXPECT_TRUE(mentions(refusal_of(written({"0 0 0", "1 0 0", ".2 .2 0", "0 1 0"}, {"3 0 1 2 3 4"})),
                       "not convex"));
  EXPECT_TRUE(
      mentions(refusal_of(written({"0 0 0", "1 0 0", "0 1 0", ".5 .9 0", ".5 .5 0", "0 .5 0"},
                                  {"9 0 1 2 3 4 5 6"})),
               "inverted by its curved sides"));
  EXPECT_TRUE(mentions(refusal_of(written({"0 0 0", "1 0 0", "0 1 0", "0 0 1", ".1 .1 .5"},
                                          {"4 0 1 2 3 4", "4 0 1 3 2 5"}),
                                  Dimension::spatial),
                       "overlaps"));
  EXPECT_TRUE(mentions(refusal_of(written({"0 0 0", "1 0 0"}, {"2 0 1 2 9"})), "node index 9"));
  EXPECT_TRUE(mentions(refusal_of(written({"0 0 0", "1 0 0"}, {"2 0 1 2 3"})), "node"));
}

TEST(MshFile, OtherKindsAreRefusedWithAdvice)
{
  EXPECT_TRUE(mentions(
      refusal_of(written({"0 0 0", "1 0 0", "1 1 0", "0 1 0", "0 0 1"}, {"7 0 1 2 3 4 5"})),
      "remove Recombine"));
  EXPECT_TRUE(mentions(refusal_of(saved_mesh(rings, 1, {})), "Physical Surface"));
  EXPECT_TRUE(mentions(refusal_of(square_round(".5 .5"), Dimension::spatial), "no volume"));
  EXPECT_TRUE(mentions(refusal_of("(0 \"another program's mesh\")\n"), "expected $MeshFormat"));

  const ScratchFolder folder;
  const std::string path = folder.write("huge.msh", "");
  std::filesystem::resize_file(path, limits::file_bytes + 1);
  EXPECT_TRUE(mentions(input_error_of(
                           [&] {
                             mesh_of("mesh file", {{"Mesh file", path}}, Dimension::planar);
                           }),
                       "limit"));
}

TEST(MshFile, EveryTruncationIsRefused)
{
  for (const MshFormat &format : formats)
  {
    const std::string whole = saved_mesh(baffled_piston, 2, format);
    ASSERT_EQ(refusal_of(whole), "");
    for (std::size_t size = 0; size + 1 < whole.size(); ++size)
      ASSERT_TRUE(mentions(refusal_of(whole.substr(0, size)), "model.msh")) << size;
    EXPECT_TRUE(mentions(refusal_of(whole.substr(0, whole.size() * 3 / 4)), "truncated"));
  }
}

/// A changed digit can give another valid mesh. But then only moved nodes or a longer unnamed
/// boundary may tell it from the original, whose cells fill a polygon with five sides on the
/// quarter circle.
TEST(MshFile, MutationsAreRefusedOrReadFaithfully)
{
  const double area = 5. * 4.5 * std::sin(pi / 10.);
  unsigned int refused = 0;
  unsigned int compared = 0;
  unsigned int seed = 0;
  for (const MshFormat &format : formats)
  {
    const std::string clean = saved_mesh(baffled_piston, 2, format);
    ASSERT_NEAR(volume_of(from_msh(clean)), area, 1e-9);
    for (const unsigned int end = seed + 40; seed < end; ++seed)
    {
      SCOPED_TRACE(seed);
      const std::string text = mutated(clean, seed);
      CoarseMesh mesh;
      if (const std::string error = input_error_of([&] { mesh = from_msh(text); }); !error.empty())
      {
        EXPECT_TRUE(mentions(error, "model.msh"));
        ++refused;
        continue;
      }
      ASSERT_TRUE(is_sound(mesh));
      const std::size_t changed =
          std::mismatch(clean.begin(), clean.end(), text.begin(), text.end()).first - clean.begin();
      const bool has_moved = changed > clean.find("$Nodes") && changed < clean.find("$EndNodes");
      if (!has_moved && area_of(mesh, "unnamed") < 3. + 1e-9)
      {
        EXPECT_NEAR(volume_of(mesh), area, 1e-9);
        ++compared;
      }
    }
  }
  EXPECT_GT(refused, 80U);
  EXPECT_GE(compared, 5U);
}
} // namespace
} // namespace amphase::test
