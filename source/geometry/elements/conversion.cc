#include "geometry/elements/conversion.h"

#include "base/limits.h"
#include "base/text.h"
#include "geometry/elements/deviation.h"
#include "geometry/elements/element_map.h"
#include "geometry/elements/overlap.h"
#include "geometry/elements/subdivision.h"
#include "geometry/elements/untangle.h"

#include <algorithm>
#include <limits>

namespace amphase
{
namespace
{
/// Of an element's size. Covers coordinates saved in single precision; more would move real ones.
constexpr double vertex_round_off = 1e-6;
/// In such round-offs, how far z may vary before a mesh is not plane.
constexpr double plane_slack = 100.;
/// Of its length, how far a fitted edge that touches the axis may cross it.
constexpr double axis_overshoot = 1e-3;
/// Of the smallest facet. Facets whose centres agree to this are in one place.
constexpr double joint_resolution = 1e-5;

void check_dimension(const ElementMesh &mesh, const unsigned int dimension)
{
  std::array<std::size_t, 4> counts{};
  for (const Element &element : mesh.elements)
    ++counts[element.reference().dimension];
  if (dimension == 2 && counts[3] > 0)
    throw InputError("the mesh has volume elements, but Dimension is not 3.");
  if (counts[dimension] == 0)
    throw InputError(
        dimension == 2
            ? "the mesh has no triangles or quadrilaterals. Mesh it with 'gmsh -2', and put its "
              "surfaces in a Physical Surface."
            : "Dimension is 3, but the mesh has no volume elements. Mesh it with 'gmsh -3' and put "
              "its volumes in a Physical Volume, or change Dimension.");
  if (counts[dimension] > limits::mesh_elements)
    throw InputError("the mesh has more than " + std::to_string(limits::mesh_elements) +
                     " elements. Give a coarse one: it is refined where needed.");
}

/// Calls `visit` with each vertex of each face, and the distance below which a coordinate of that
/// vertex is round-off.
template <typename Visit>
void visit_vertices(ElementMesh &mesh, const Visit &visit)
{
  for (const Element &element : mesh.elements)
    if (element.reference().dimension == 2)
    {
      const double round_off = vertex_round_off * ElementMap(mesh, element).size();
      for (unsigned int vertex = 0; vertex < element.reference().vertex_count; ++vertex)
        visit(mesh.nodes[element.nodes[vertex]], round_off);
    }
}

void move_to_plane(ElementMesh &mesh)
{
  const Point *first = nullptr;
  visit_vertices(mesh,
                 [&](const Point &node, const double round_off)
                 {
                   first = first == nullptr ? &node : first;
                   if (std::abs(node[2] - (*first)[2]) > plane_slack * round_off)
                     throw InputError("a two-dimensional mesh must lie in a plane of constant z, "
                                      "but this one has nodes at " +
                                      format_point(*first) + " and " + format_point(node) + ".");
                 });
  for (Point &node : mesh.nodes)
    node[2] = 0.;
  for (auto &[key, bulge] : mesh.bulges)
    for (Point &coefficient : bulge.coefficients)
      coefficient[2] = 0.;
}

void require_radius(const Point &point, const double round_off)
{
  if (point[0] < -round_off)
    throw InputError("the mesh has a negative radius at " + format_point(point) +
                     ". An axisymmetric mesh lies in x >= 0, with y as the axis.");
}

void move_to_axis(ElementMesh &mesh)
{
  visit_vertices(mesh,
                 [](Point &node, const double round_off)
                 {
                   require_radius(node, round_off);
                   if (node[0] < round_off)
                     node[0] = 0.;
                 });
}

void check_curved_radii(const ElementMesh &mesh, const Tiling &tiling)
{
  for (const auto &[key, facet] : tiling.facets)
  {
    const ElementMap map(mesh, facet.element);
    for (const double fraction : {.25, .5, .75})
      require_radius(map.position({fraction, 0.}), axis_overshoot * map.size());
  }
}

/// Regions that touch without sharing nodes would be solved as if a wall stood between them.
void check_joints(const ElementMesh &mesh, const Tiling &tiling)
{
  std::map<std::array<double, 3>, const Facet *> seen;
  double grid = std::numeric_limits<double>::max();
  for (const auto &[key, facet] : tiling.facets)
    grid = std::min(grid, joint_resolution * ElementMap(mesh, facet.element).size());
  for (const auto &[key, facet] : tiling.facets)
    if (facet.is_outer())
    {
      const Point centre = ElementMap(mesh, facet.element).centre();
      const auto [entry, is_new] =
          seen.insert({{{std::round(centre[0] / grid), std::round(centre[1] / grid),
                         std::round(centre[2] / grid)}},
                       &facet});
      if (!is_new && (facet.groups.empty() || entry->second->groups.empty()))
        throw InputError("two parts of the mesh touch near " + format_point(centre) +
                         " without sharing their nodes. Join them with Coherence or "
                         "BooleanFragments, or put both sides in a physical group to make a wall.");
    }
}
} // namespace

CoarseMesh convert_mesh(ElementMesh mesh, const Dimension dimension, const double metres_per_unit)
{
  check_dimension(mesh, coordinate_count(dimension));
  if (dimension != Dimension::spatial)
    move_to_plane(mesh);
  if (dimension == Dimension::axisymmetric)
    move_to_axis(mesh);
  Tiling tiling(mesh, coordinate_count(dimension));
  if (dimension == Dimension::axisymmetric)
    check_curved_radii(mesh, tiling);
  check_joints(mesh, tiling);
  check_overlap(mesh, tiling);
  untangle(mesh, tiling);

  CoarseMesh coarse;
  coarse.dimension = dimension;
  const ElementLabels labels = assign_names(mesh, tiling, coarse);
  add_cells(mesh, tiling, labels, metres_per_unit, coarse);
  estimate_deviations(mesh, tiling, labels, coarse);
  for (double &deviation : coarse.boundary_deviations)
    deviation *= metres_per_unit;
  coarse.interface_deviation *= metres_per_unit;
  for (auto &[name, faces] : coarse.inner_faces)
    faces.deviation *= metres_per_unit;
  return coarse;
}
} // namespace amphase
