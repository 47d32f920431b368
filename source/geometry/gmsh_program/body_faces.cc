#include "geometry/gmsh_program/body_faces.h"

#include "geometry/elements/element_map.h"
#include "geometry/gmsh_program/cad_projection.h"
#include "geometry/gmsh_program/element_collector.h"

#include <amphase/base/error.h>

#include <gmsh.h>

namespace amphase
{
namespace
{
/// Round a circle. The distance from a sphere is then 3·10⁻⁵ of its radius. A model that this gives
/// few triangles gets twice as many each way, which brings it ten times closer.
constexpr double elements_per_turn = 24.;
constexpr std::size_t few_triangles = 3000;
/// Of each face. More give a surer mean distance, slowly.
constexpr std::size_t most_samples = 24;

/// The root mean square over some of the elements from `first` on.
double distance_from_cad(const ElementMesh &mesh, const std::size_t first, const int face)
{
  if (is_discrete(2, face))
    return -1.;
  if (type_of(2, face) == "Plane")
    return 0.;
  CadProjection project(2, face);
  double squares = 0.;
  double count = 0.;
  for (std::size_t e = first; e < mesh.elements.size();
       e += 1 + (mesh.elements.size() - first) / most_samples)
  {
    const ElementMap map(mesh, mesh.elements[e]);
    project.start_element(map.size());
    const Point point = map.position({.2, .25});
    squares += std::pow(length(project(point) - point), 2);
    count += 1.;
  }
  return std::sqrt(squares / count);
}
} // namespace

void unite_solids()
{
  gmsh::vectorpair solids;
  gmsh::model::getEntities(solids, 3);
  if (solids.size() < 2)
    return;
  gmsh::vectorpair united;
  std::vector<gmsh::vectorpair> origins;
  gmsh::model::occ::fuse({solids[0]}, {solids.begin() + 1, solids.end()}, united, origins);
  gmsh::model::occ::synchronize();
}

void set_sizes_for_body()
{
  // A script may have made a mesh of its own.
  if (!has_discrete_surface())
    gmsh::model::mesh::clear();
  gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", elements_per_turn);
  gmsh::option::setNumber("Mesh.MeshSizeMin", 0.);
  gmsh::option::setNumber("Mesh.MeshSizeFactor", 1.);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0.);
  gmsh::option::setNumber("Mesh.RecombineAll", 0.);
}

ElementMesh read_body_faces(const std::function<void()> &mesh_again)
{
  std::vector<std::size_t> triangles;
  std::vector<std::size_t> nodes;
  gmsh::model::mesh::getElementsByType(gmsh::model::mesh::getElementType("Triangle", 1), triangles,
                                       nodes);
  if (triangles.size() < few_triangles && !has_discrete_surface())
  {
    gmsh::model::mesh::clear();
    gmsh::option::setNumber("Mesh.MeshSizeFromCurvature", 2. * elements_per_turn);
    mesh_again();
  }
  gmsh::model::mesh::setOrder(2);
  ElementCollector collector;
  ElementMesh &mesh = collector.mesh;
  gmsh::vectorpair groups;
  gmsh::model::getPhysicalGroups(groups, 2);
  for (const auto &group : groups)
    gmsh::model::getPhysicalName(2, group.second, mesh.group_names[group]);

  std::map<int, unsigned int> solids_at;
  for (const int solid : entities_of(3))
  {
    gmsh::vectorpair faces;
    gmsh::model::getBoundary({{3, solid}}, faces, false, false);
    for (const auto &face : faces)
      ++solids_at[std::abs(face.second)];
  }
  for (const int face : entities_of(2))
  {
    if (solids_at[face] > 1)
      continue;
    const std::size_t first = mesh.elements.size();
    const std::vector<int> own_groups = groups_of_entity(2, face);
    if (!collector.add_entity(2, face, [&](std::size_t) { return std::vector(own_groups); }))
      throw InputError("Gmsh made no elements in surface " + std::to_string(face) + ".");
    const double distance = distance_from_cad(mesh, first, face);
    for (std::size_t e = first; e < mesh.elements.size(); ++e)
      mesh.elements[e].deviation = distance;
  }
  return std::move(mesh);
}
} // namespace amphase
