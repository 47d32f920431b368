#include "geometry/surface/element_facets.h"

#include "geometry/charts.h"
#include "geometry/elements/element_map.h"
#include "geometry/elements/naming.h"
#include "geometry/mean_square.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Of an element's size. A smaller rise is round-off.
constexpr double least_rise = 1e-9;

/// Adds the triangle between three of an element's vertices, and returns how far it lies from it.
double add_triangle(FacetedSurface &surface, const Element &element, const ElementMap &map,
                    const std::array<unsigned int, 3> &vertices, const unsigned int patch)
{
  SurfaceTriangle &triangle = surface.triangles.emplace_back();
  triangle.patch = patch;
  // Without CAD geometry an entity's border may be any line.
  triangle.face = element.deviation >= 0. ? element.entity : 0;
  Corners units;
  for (unsigned int corner = 0; corner < 3; ++corner)
  {
    triangle.corners[corner] = element.nodes[vertices[corner]];
    units[corner] = element.reference().parts[vertices[corner]].centre;
  }
  Bend bend{surface.corners_of(triangle), {}};
  double highest = 0.;
  for (unsigned int side = 0; side < 3; ++side)
  {
    bend.rises[side] = map.position(between(units[side], units[next_corner(side)], .5)) -
                       between(bend.corners[side], bend.corners[next_corner(side)], .5);
    highest = std::max(highest, length(bend.rises[side]));
  }
  const Point normal = area_normal(bend.corners);
  if (!(length(normal) > 0.))
    return 0.;
  if (highest > least_rise * map.size())
  {
    triangle.bend = surface.bends.size();
    surface.bends.push_back(bend);
  }
  const Weights off_centre{.6, .2, .2};
  return std::abs(
      dot(normalized(normal), surface.on_shape(triangle, weighted(bend.corners, off_centre)) -
                                  map.position(weighted(units, off_centre))));
}
} // namespace

FacetedSurface facets_of(const ElementMesh &mesh)
{
  FacetedSurface surface;
  surface.vertices = mesh.nodes;
  std::map<int, unsigned int> patches;
  MeanSquare deviation;
  for (const Element &element : mesh.elements)
  {
    if (element.reference().dimension == 3)
      throw InputError("it has volume elements. Give a mesh of the fluid as the Mesh file, or save "
                       "only the body's surface.");
    if (element.reference().dimension < 2)
      continue;
    if (patches.count(element.group) == 0)
      patches[element.group] = surface.patch_named(
          element.group == 0 ? unnamed_patch : group_name(mesh, 2, element.group));
    const ElementMap map(mesh, element);
    for (unsigned int half = 0; half + 2 < element.reference().vertex_count; ++half)
    {
      const double distance =
          add_triangle(surface, element, map, {half, 1 + 2 * half, 2}, patches.at(element.group));
      deviation.add(distance + std::max(0., element.deviation),
                    length(area_normal(surface.corners_of(surface.triangles.back()))));
    }
  }
  if (!(deviation.area > 0.))
    throw InputError("it has no triangles or quadrilaterals. Mesh it with 'gmsh -2'.");
  surface.deviation = deviation.root();
  return surface;
}
} // namespace amphase
