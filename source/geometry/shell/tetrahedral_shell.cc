#include "geometry/shell/tetrahedral_shell.h"

#include "geometry/elements/element_map.h"
#include "geometry/elements/subdivision.h"
#include "geometry/elements/untangle.h"
#include "geometry/gmsh/gmsh_files.h"
#include "geometry/remeshing/coarse_surface.h"
#include "geometry/surface/adjacency.h"
#include "geometry/surface/capping.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Less than prisms take: a tetrahedron's other faces are straight, and must clear the curved one.
constexpr double greatest_tilt = 27. * pi / 180.;
/// Each refines the surface round a fault.
constexpr unsigned int most_attempts = 12;

FacetedSurface fluid_surface(const FacetedSurface &body, const FacetedSurface &outer)
{
  FacetedSurface all = body;
  const unsigned int patch = all.patch_named(outer_boundary);
  const auto first = static_cast<unsigned int>(all.vertices.size());
  all.vertices.insert(all.vertices.end(), outer.vertices.begin(), outer.vertices.end());
  for (const SurfaceTriangle &triangle : outer.triangles)
  {
    const auto [a, b, c] = triangle.corners;
    all.triangles.push_back({{first + a, first + b, first + c}, patch, triangle.face});
  }
  add_caps(all);
  return all;
}

/// Each shell is an entity, and the outer one the first.
std::vector<Element> faces_of(const FacetedSurface &surface)
{
  std::vector<std::vector<unsigned int>> shells = Adjacency(surface).pieces();
  std::stable_partition(
      shells.begin(), shells.end(),
      [&](const std::vector<unsigned int> &shell)
      {
        return std::any_of(
            shell.begin(), shell.end(),
            [&](const unsigned int t)
            { return surface.patch_names[surface.triangles[t].patch] == outer_boundary; });
      });
  std::vector<Element> faces(surface.triangles.size());
  for (std::size_t s = 0; s < shells.size(); ++s)
    for (const unsigned int t : shells[s])
    {
      faces[t].topology = Topology::triangle;
      faces[t].nodes.fill(no_node);
      std::copy_n(surface.triangles[t].corners.begin(), 3, faces[t].nodes.begin());
      faces[t].entity = static_cast<int>(s) + 1;
    }
  return faces;
}

void add_bulges(const CurvedTriangle &triangle, const Element &face, ElementMesh &mesh)
{
  const auto add =
      [&](const std::array<unsigned int, 3> &frame, const unsigned int degree, const Swell &swell)
  {
    PartKey key{frame[0], frame[1], frame[2], no_node};
    std::sort(key.begin(), key.end());
    if (length(swell[0]) + length(swell[1]) + length(swell[2]) > 0.)
      mesh.bulges[key] = {frame, degree, {swell.begin(), swell.end()}};
  };
  for (unsigned int side = 0; side < 3; ++side)
    add({face.nodes[side], face.nodes[next_corner(side)], no_node}, 2, triangle.sides[side]);
  add({face.nodes[0], face.nodes[1], face.nodes[2]}, 1, triangle.face);
}

void fill(const CoarseSurface &surface, const double longest_side, const unsigned int attempt,
          CoarseMesh &coarse)
{
  const FacetedSurface &flat = surface.flat;
  const std::vector<Element> faces = faces_of(flat);
  ElementMesh mesh = fill_with_tetrahedra({flat.vertices, faces, {}, {}}, longest_side, attempt);
  ElementLabels labels;
  for (std::size_t t = 0; t < faces.size(); ++t)
  {
    add_bulges(surface.curved[t], faces[t], mesh);
    const std::vector<std::string> &names = coarse.boundary_names;
    labels.boundaries[faces[t].key()] = static_cast<int>(
        std::find(names.begin(), names.end(), flat.patch_names[flat.triangles[t].patch]) -
        names.begin());
  }
  Tiling tiling(mesh, 3);
  for (const auto &[key, facet] : tiling.facets)
    if (labels.boundaries.count(key) == 0)
      throw BadCell(mesh, facet.element, "is not on the surface");
  if (tiling.facets.size() != faces.size())
    throw BadMesh("Gmsh left a part of the fluid empty.");
  untangle(mesh, tiling);
  labels.regions.resize(tiling.tiles.size());
  add_cells(mesh, tiling, labels, 1., coarse);
}

/// The few of the remesher's triangles that are nearest to a fault.
std::vector<unsigned int> triangles_near(const CoarseSurface &surface, const Point &place)
{
  constexpr std::size_t count = 4;
  std::vector<std::pair<double, unsigned int>> sorted;
  for (std::size_t t = 0; t < surface.curved.size(); ++t)
    sorted.emplace_back(length(Nearest({{surface.curved[t].corners}}).to(place).position - place),
                        surface.origins[t]);
  std::sort(sorted.begin(), sorted.end());
  std::vector<unsigned int> nearest;
  for (std::size_t i = 0; i < count; ++i)
    nearest.push_back(sorted[i].second);
  return nearest;
}
} // namespace

void add_tetrahedra(const FacetedSurface &body, const FacetedSurface &outer, const ShellPlan &plan,
                    CoarseMesh &mesh)
{
  const FacetedSurface all = fluid_surface(body, outer);
  const Sheets sheets(all, plan.deviation);
  Remesher remesher(sheets, {plan.longest_side, greatest_tilt});
  for (unsigned int attempt = 0;; ++attempt)
  {
    const CoarseSurface surface(remesher);
    try
    {
      fill(surface, plan.longest_side, attempt, mesh);
      std::copy_n(surface.deviations.begin(), body.patch_names.size(),
                  mesh.boundary_deviations.begin());
      return;
    }
    catch (const BadCell &fault)
    {
      if (attempt + 1 == most_attempts)
        throw BadMesh("no sound cells fit the fluid near " + body.place(fault.place) +
                      ". Widen the gap or round the edge there, or give a Mesh file.");
      remesher.refine(triangles_near(surface, fault.place));
    }
    catch (const BadMesh &)
    {
      if (attempt + 1 == most_attempts)
        throw;
    }
  }
}
} // namespace amphase
