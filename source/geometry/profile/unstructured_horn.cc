#include "geometry/profile/unstructured_horn.h"

#include "base/text.h"
#include "geometry/elements/conversion.h"
#include "geometry/elements/tiling.h"
#include "geometry/face.h"
#include "geometry/gmsh/gmsh_files.h"
#include "geometry/gmsh/private_folder.h"
#include "geometry/operations/inner_walls.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
/// Each piece is an edge of the mesh. A profile that needs more is noisy.
constexpr std::size_t most_pieces = 2000;

bool do_cross(const Point &a, const Point &b, const Point &c, const Point &d)
{
  const auto parts = [](const Point &from, const Point &to, const Point &p, const Point &q)
  { return cross(to - from, p - from)[2] * cross(to - from, q - from)[2] <= 0.; };
  const auto overlap = [&](const unsigned int i)
  {
    return std::max(a[i], b[i]) >= std::min(c[i], d[i]) &&
           std::max(c[i], d[i]) >= std::min(a[i], b[i]);
  };
  return overlap(0) && overlap(1) && parts(a, b, c, d) && parts(c, d, a, b);
}

void check_outline(const ProfileCurve &curve, const HornSetting &setting)
{
  if (curve.pieces.size() > most_pieces)
    throw InputError("the profile is too rough to be meshed. Smooth it, or give fewer points.");
  const Point start = curve.pieces[0].nodes[0];
  std::vector<Point> outline{{0., start[1]}, start};
  for (const ProfilePiece &piece : curve.pieces)
    outline.insert(outline.end(), piece.nodes.begin() + 1, piece.nodes.end());
  const std::size_t wall_end = outline.size();
  if (setting.has_baffle)
    outline.push_back(setting.centre + Point(setting.outer_radius, 0.));
  for (std::size_t i = 1; i < outline.size(); ++i)
    for (std::size_t j = 1; j + 1 < i; ++j)
      if (do_cross(outline[i - 1], outline[i], outline[j - 1], outline[j]))
        throw InputError(
            i == wall_end
                ? "the baffle, which runs outward from the last point, meets the wall near " +
                      format_point(outline[j]) + " m. End the lip sooner, or set Baffle = false."
                : "the profile meets itself near " + format_point(outline[j]) + " m.");
}

CoarseMesh mesh_with_gmsh(const Communicator &communicator, const std::string &script)
{
  std::optional<PrivateFolder> folder;
  InputFile file{"", script};
  communicator.fail_together(
      [&]
      {
        if (communicator.is_root())
          file.path = folder.emplace().write("horn.geo", script);
      });
  for (GmshRequest request;; ++request.attempt)
    try
    {
      return convert_mesh(mesh_script(communicator, file, request).mesh, Dimension::axisymmetric,
                          1.);
    }
    catch (const BadMesh &)
    {
      if (request.attempt + 1 == meshing_attempts)
        throw;
    }
}

int boundary_named(const CoarseMesh &mesh, const std::string &name)
{
  const std::vector<std::string> &names = mesh.boundary_names;
  return static_cast<int>(std::find(names.begin(), names.end(), name) - names.begin());
}

/// The shell's faces form one chain: from the axis behind the throat, round the lip, and back to
/// the axis in front of it. So the first half is its outside.
void name_back(CoarseMesh &mesh)
{
  const int throat = boundary_named(mesh, "throat");
  const int wall = boundary_named(mesh, "wall");
  const Surface surface(mesh);
  const auto starts_chain = [&](const Face &face)
  {
    return face.boundary == throat && face.normal(.5, .5)[1] > 0. &&
           std::min(mesh.vertices[face.vertices[0]][0], mesh.vertices[face.vertices[1]][0]) == 0.;
  };
  std::vector<bool> is_taken(surface.faces.size());
  const std::vector<unsigned int> chain = surface.connected(
      std::find_if(surface.faces.begin(), surface.faces.end(), starts_chain) -
          surface.faces.begin(),
      [&](const Face &face) { return face.boundary == throat || face.boundary == wall; }, is_taken);
  std::set<std::array<unsigned int, 4>> outside;
  for (std::size_t i = 0; i < chain.size() / 2; ++i)
    outside.insert(surface.faces[chain[i]].vertices);

  const auto back = static_cast<int>(mesh.boundary_names.size());
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int face = 0; face < 4; ++face)
      if (outside.count(Face(mesh, c, face).vertices) > 0)
        mesh.cells[c].boundaries[face] = back;
  mesh.boundary_names.emplace_back("back");
  mesh.boundary_deviations.push_back(mesh.boundary_deviations[wall]);
  if (!mesh.boundary_groups.empty())
    mesh.boundary_groups.emplace_back();
}

void part_shell(CoarseMesh &mesh)
{
  Model shell;
  for (const std::string &name : mesh.interface_names)
    shell.boundaries[name] = std::make_shared<RobinCondition>();
  part_at_inner_walls(shell, mesh);
  mesh.interface_names.clear();
}
} // namespace

CoarseMesh unstructured_horn(const Communicator &communicator, const ProfileCurve &curve,
                             const HornSetting &setting)
{
  check_outline(curve, setting);
  CoarseMesh mesh = mesh_with_gmsh(communicator, horn_script(curve, setting));
  mesh.boundary_deviations.resize(mesh.boundary_names.size());
  if (!setting.has_baffle)
    part_shell(mesh);
  double &deviation = mesh.boundary_deviations[boundary_named(mesh, "wall")];
  deviation = std::hypot(deviation, curve.deviation);
  if (!setting.has_baffle)
    name_back(mesh);
  return mesh;
}
} // namespace amphase
