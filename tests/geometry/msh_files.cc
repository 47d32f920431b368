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
                                      const double radius)
{
  const double ratio = mesh.boundary_deviations.at(boundary_index(mesh, boundary)) /
                       mean_distance(mesh, boundary, from_sphere(radius));
  EXPECT_GT(ratio, .7) << boundary;
  EXPECT_LT(ratio, 2.) << boundary;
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

TEST(MshFile, SecondOrderPrismsHexahedraAndTetrahedraTogether)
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
  for (const std::string extra : {"", "Mesh.SecondOrderIncomplete = 1;"})
  {
    const CoarseMesh mesh =
        from_msh(saved_mesh(script + extra, 3, {2.2, false, 2}), Dimension::spatial);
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
  EXPECT_TRUE(mentions(refusal_of(square_round("nan .5")), "model.msh, line 10: node 5"));
  EXPECT_TRUE(mentions(refusal_of(square_round("0,5 0,5")), "'0,5'"));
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
  EXPECT_TRUE(mentions(refusal_of(written({"0 0 0", "1 0 0"}, {"2 0 1 2 3"})), "node 3"));
}

TEST(MshFile, OtherKindsAreRefusedWithAdvice)
{
  EXPECT_TRUE(mentions(refusal_of(written({}, {"7 0 1 2 3 4 5"})), "remove Recombine"));
  EXPECT_TRUE(mentions(refusal_of(saved_mesh(rings, 2, {4.1, false, 3})), "ElementOrder = 2"));
  EXPECT_TRUE(mentions(refusal_of(saved_mesh(rings, 2, {4.0})), "4.1 or 2.2"));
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
    for (std::size_t size = 0; size + 1 < whole.size(); ++size)
      ASSERT_TRUE(mentions(refusal_of(whole.substr(0, size)), "model.msh")) << size;
    EXPECT_TRUE(mentions(refusal_of(whole.substr(0, whole.size() * 3 / 4)), "truncated"));
  }
}

/// A changed digit can give another valid mesh. But then the cells must still fill the outline of
/// the nodes once, and only moved nodes or an unnamed boundary may tell it from the original.
TEST(MshFile, MutationsAreRefusedOrReadFaithfully)
{
  unsigned int refused = 0;
  for (MshFormat format : formats)
    for (const int order : {1, 2})
    {
      format.order = order;
      const std::string clean = saved_mesh(baffled_piston, 2, format);
      const CoarseMesh original = from_msh(clean);
      const double area = volume_of(original);
      for (unsigned int seed = 0; seed < 500; ++seed)
      {
        SCOPED_TRACE(testing::Message()
                     << format.version << format.is_binary << order << " " << seed);
        const std::string text = mutated(clean, seed);
        CoarseMesh mesh;
        if (!input_error_of([&] { mesh = from_msh(text); }).empty())
        {
          ++refused;
          continue;
        }
        ASSERT_TRUE(is_sound(mesh));
        const std::size_t changed =
            std::mismatch(clean.begin(), clean.end(), text.begin(), text.end()).first -
            clean.begin();
        const bool has_moved = changed > clean.find("$Nodes") && changed < clean.find("$EndNodes");
        if (!has_moved && mesh.boundary_names == original.boundary_names &&
            std::abs(area_of(mesh, "unnamed") - 3.) < 1e-9)
        {
          EXPECT_NEAR(volume_of(mesh), area, 1e-9);
        }
      }
    }
  EXPECT_GT(refused, 2000U);
}
} // namespace
} // namespace amphase::test
