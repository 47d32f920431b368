#include "surface_files.h"

#include "support/scratch_folder.h"

#include <algorithm>
#include <cstdint>

namespace amphase::test
{
namespace
{
using Names = std::vector<std::string>;

/// Of area 22.
const FacetList box = box_facets({0., 0., 0.}, {1., 2., 3.});

const std::string box_corners = "0 0 0\n1 0 0\n0 2 0\n1 2 0\n0 0 3\n1 0 3\n0 2 3\n1 2 3\n";

std::string binary_stl(const FacetList &facets, const std::uint32_t count)
{
  std::string bytes = "solid, as some programs start a binary file";
  bytes.resize(80, ' ');
  bytes.append(reinterpret_cast<const char *>(&count), sizeof(count));
  for (const auto &facet : facets)
  {
    std::array<float, 12> numbers{};
    for (unsigned int i = 0; i < 9; ++i)
      numbers[3 + i] = static_cast<float>(facet[i / 3][i % 3]);
    bytes.append(reinterpret_cast<const char *>(numbers.data()), sizeof(numbers)).append(2, '\0');
  }
  return bytes;
}

std::string ply(const std::string &faces)
{
  return "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\n"
         "property float z\nelement face " +
         faces + "\nproperty list uchar int vertex_indices\nend_header\n" + box_corners +
         "4 0 4 6 2\n4 1 3 7 5\n4 0 1 5 4\n4 2 6 7 3\n4 0 2 3 1\n4 4 5 7 6\n";
}

testing::AssertionResult is_the_box(const CoarseMesh &mesh, const double unit = 1.)
{
  if (const double area = area_of(mesh, "body") / (unit * unit); std::abs(area - 22.) > 1e-3)
    return testing::AssertionFailure() << "the area is " << area;
  return is_sound(mesh);
}

TEST(SurfaceFile, EveryFormatGivesTheSameBox)
{
  const std::string script = "SetFactory(\"OpenCASCADE\"); Box(1) = {0, 0, 0, 1, 2, 3};\n";
  EXPECT_TRUE(is_the_box(from_surface("box.stl", stl_solid("", box))));
  EXPECT_TRUE(is_the_box(from_surface("BOX.STL", binary_stl(box, 12))));
  EXPECT_TRUE(is_the_box(from_surface("box.ply", ply("6"), {{"Length unit", "cm"}}), .01));
  EXPECT_TRUE(is_the_box(from_surface("box.geo", script)));
  EXPECT_TRUE(is_the_box(from_surface("box.msh", saved_mesh(script, 2, {}))));
}

TEST(SurfaceFile, AStepFileHasItsOwnUnitAndItsPartsAreUnited)
{
  const ScratchFolder folder;
  const std::string path = folder.write(
      "parts.step", saved_file("SetFactory(\"OpenCASCADE\"); Box(1) = {0, 0, 0, 100, 200, 200};"
                               "Box(2) = {0, 0, 150, 100, 200, 150};\n",
                               "parts.step"));
  EXPECT_TRUE(
      is_the_box(mesh_of("surface file", {{"Surface file", path}}, Dimension::spatial), .1));
}

TEST(SurfaceFile, SolidsAndGroupsNameTheBoundaries)
{
  const CoarseMesh solids =
      from_surface("box.stl", stl_solid("Driver 1", {box.begin(), box.begin() + 2}) +
                                  stl_solid("Driver 2", {box.begin() + 2, box.begin() + 4}) +
                                  stl_solid("outer", box));
  EXPECT_EQ(solids.boundary_names, Names({"Driver 1", "Driver 2", "body outer", "outer"}));
  EXPECT_EQ(solids.boundary_groups, Names({"body", "body", "body", ""}));
  EXPECT_NEAR(area_of(solids, "Driver 2"), 6., 1e-6);
  EXPECT_NEAR(area_of(solids, "body outer"), 10., 1e-6);

  std::string obj = "mtllib missing.mtl\n";
  std::istringstream corners(box_corners);
  for (std::string line; std::getline(corners, line);)
    obj += "  v " + line + "\n";
  const CoarseMesh groups = from_surface(
      "box.obj", obj + "g walls\nusemtl oak\nf 1 5 7 3\nf 2 4 8 6\nusemtl ash\nf 1 2 6 5\n"
                       "g front face\nf 5 6 8 7\ng walls\nf 3 7 8 4\nf 1 3 4 2");
  EXPECT_NEAR(area_of(groups, "front face"), 2., 1e-6);
  EXPECT_NEAR(area_of(groups, "walls"), 20., 1e-6);
}

TEST(SurfaceFile, TextIsReadAsEditorsSaveIt)
{
  std::string text = "\xef\xbb\xbf\r\n";
  for (const char letter : stl_solid("", box))
    text += letter == '\n' ? "\r\n\r\n" : std::string(1, static_cast<char>(std::toupper(letter)));
  EXPECT_TRUE(is_the_box(from_surface("box.stl", text)));
  std::string with_commas = stl_solid("", box_facets({.25, .5, 0.}, {.75, 1.5, 1.5}));
  std::replace(with_commas.begin(), with_commas.end(), '.', ',');
  EXPECT_TRUE(is_the_box(from_surface("box.stl", with_commas), .5));
}

TEST(SurfaceFile, FlippedRepeatedAndCrackedFacetsAndSliversAreMended)
{
  FacetList facets = box;
  for (const unsigned int flipped : {0, 3, 4, 7, 8, 9, 10})
    std::swap(facets[flipped][0], facets[flipped][1]);
  facets[5][1] += Point(3e-6, -4e-6, 2e-6);
  facets.push_back(facets[2]);
  facets.push_back({facets[1][0], facets[1][0], facets[1][2]});
  // A vertex in the middle of an edge, which a facet without area joins to the other side.
  const auto [a, b, c] = facets[11];
  const Point middle = .5 * (b + c);
  facets[11] = {a, b, middle};
  facets.insert(facets.end(), {{a, middle, c}, {b, c, middle}});
  EXPECT_TRUE(is_the_box(from_surface("box.stl", stl_solid("", facets))));
}

TEST(SurfaceFile, TheInsideOfASealedBodyIsLeftOut)
{
  EXPECT_TRUE(is_the_box(
      from_surface("box.stl", stl_solid("", box) +
                                  stl_solid("lining", box_facets({.1, .1, .1}, {.9, 1.9, 2.9})))));
  EXPECT_TRUE(mentions(MemorySection::last_note, "inside another"));
}

TEST(SurfaceFile, HolesAndCrossingsAreRefusedWithTheirPlace)
{
  const std::string hole =
      refusal_of("box.stl", stl_solid("", {box.begin(), box.end() - 1}), {{"Length unit", "mm"}});
  EXPECT_TRUE(mentions(hole, "box.stl: the surface has a hole"));
  EXPECT_TRUE(mentions(hole, "(0, 0, 3)"));
  const std::string crossing = refusal_of(
      "box.stl", stl_solid("", box) + stl_solid("", box_facets({.25, .5, 2.}, {.75, 1.25, 4.})));
  EXPECT_TRUE(mentions(crossing, "intersects"));
  EXPECT_TRUE(mentions(crossing, ", 3)"));
  EXPECT_TRUE(
      mentions(refusal_of("box.stl", stl_solid("", box) +
                                         stl_solid("", box_facets({1., 2., 0.}, {2., 3., 3.}))),
               "more than two facets"));
}

TEST(SurfaceFile, DamagedAndOversizedFilesAreRefused)
{
  EXPECT_TRUE(mentions(refusal_of("box.stl", binary_stl(box, 13)), "ends after 12"));
  EXPECT_TRUE(mentions(refusal_of("box.stl", binary_stl(box, 3000001)), "the limit is 3000000"));
  EXPECT_TRUE(mentions(refusal_of("box.ply", ply("3000001")), "the limit is 3000000"));
  EXPECT_TRUE(mentions(refusal_of("box.ply", ply("0")), "no faces"));
  EXPECT_TRUE(mentions(refusal_of("box.stl", ply("6")), "not an STL file"));
  EXPECT_TRUE(mentions(refusal_of("box.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n"), "damaged"));
  EXPECT_TRUE(mentions(refusal_of("box.3mf", "PK"), "must end in"));
  EXPECT_TRUE(mentions(refusal_of("air.msh", saved_mesh(spherical_shell, 3, {})), "Mesh file"));
}

TEST(SurfaceFile, ALikelyWrongUnitIsWarnedOf)
{
  const auto warnings = [](Texts values)
  {
    values["Surface file"] = "box.stl";
    return create<Geometry>("surface file", values,
                            {Dimension::spatial, Communicator(MPI_COMM_SELF)},
                            {{"box.stl", stl_solid("", box_facets({}, {180., 300., 220.}))}})
        ->warnings();
  };
  EXPECT_TRUE(mentions(warnings({}).at(0), "413 m across"));
  EXPECT_TRUE(mentions(warnings({{"Length unit", "um"}}).at(0), "0.000413 m across"));
  EXPECT_TRUE(warnings({{"Length unit", "mm"}}).empty());
  EXPECT_TRUE(warnings({{"Length unit", "m"}}).empty());
}
} // namespace
} // namespace amphase::test
