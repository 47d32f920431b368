#include "geometry/shell/fluid_shell.h"

#include "base/limits.h"
#include "base/text.h"
#include "geometry/shell/columns.h"
#include "geometry/shell/layer_directions.h"
#include "geometry/shell/outer_polyhedron.h"
#include "geometry/shell/prism_shell.h"
#include "geometry/shell/tetrahedral_shell.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Of the body's diagonal: the longest side and the gap where no wave asks for less.
constexpr double side_share = .45;
constexpr double gap_share = .05;
/// A triangle's side, and the gap, in the cell sizes that the waves allow. A thinner gap puts the
/// layer into the near field of edges; a thicker one widens the outer cells.
constexpr double side_in_cells = 2.;
constexpr double gap_in_cells = .25;
/// More also stretches the waves at a cell's other end. A carrier's phase bears none.
constexpr double grading_for_pressure = .75;
/// Quadratic cells of size h miss the phase of a curved wavefront by about kh³/R². This factor on
/// the h at which that is the tolerance, with R the diagonal; and the least share of the diagonal.
constexpr double side_for_carrier = 3.1;
constexpr double least_side_share = .07;
/// Of the tolerance, for the worst triangle. Most lie half as far off, and the errors add in
/// squares.
constexpr double deviation_share = .5;
/// A body that is small against the waves scatters as its volume: about this over its diagonal.
constexpr double volume_sensitivity = 12.;
/// Of the diagonal. Loosest: a mesh for no frequency must still look like the body.
constexpr double loosest_deviation = 1e-3;
constexpr double tightest_deviation = 1e-6;
/// Between a curved side and its chord. More takes fewer triangles, and a wider gap over them.
constexpr double greatest_tilt = 35. * pi / 180.;
/// Of the gap: a bulge that hardly widens it.
constexpr double slight_share = .7;
/// In longest sides. Where columns would be longer, tetrahedra fill the hollow more cheaply.
constexpr double longest_column = 1.2;

/// The outer boundary is flat, so it must clear the body's curved triangles as well.
double greatest_bulge(const CoarseSurface &body)
{
  double greatest = 0.;
  for (const CurvedTriangle &triangle : body.curved)
  {
    const Point normal = area_normal(triangle.corners);
    greatest =
        std::max(greatest,
                 dot(triangle.position({1. / 3., 1. / 3., 1. / 3.}) - triangle.corners[0], normal) /
                     length(normal));
  }
  return greatest;
}

void refuse_too_many_waves(const FacetedSurface &body, const ShellPlan &plan)
{
  double area = 0.;
  for (const SurfaceTriangle &triangle : body.triangles)
    area += length(area_normal(body.corners_of(triangle))) / 2.;
  if (area > .25 * plan.longest_side * plan.longest_side * limits::surface_cells)
    throw InputError("the body is " + format_number(body.bounds().diagonal(), 3) +
                     " m across, and cells that resolve the waves on it would need more than " +
                     std::to_string(limits::surface_cells) +
                     " triangles. Check Length unit and the frequency.");
}
} // namespace

CoarseMesh empty_shell(const FacetedSurface &body)
{
  CoarseMesh mesh;
  mesh.dimension = Dimension::spatial;
  mesh.region_names = {"fluid"};
  mesh.boundary_names = body.patch_names;
  mesh.boundary_groups.assign(body.patch_names.size(), unnamed_patch);
  for (const Plane &plane : body.planes)
    mesh.boundary_names.push_back(plane.name);
  mesh.boundary_names.emplace_back(outer_boundary);
  mesh.boundary_groups.resize(mesh.boundary_names.size());
  mesh.boundary_deviations.resize(mesh.boundary_names.size());
  return mesh;
}

ShellPlan plan_shell(const FacetedSurface &body, const MeshRequest &request)
{
  const double size = body.bounds().diagonal();
  ShellPlan plan{side_share * size, gap_share * size,
                 std::clamp(deviation_share * request.tolerance /
                                std::max(2. * request.wavenumber, volume_sensitivity / size),
                            tightest_deviation * size, loosest_deviation * size)};
  if (request.cell_size > 0.)
  {
    plan.longest_side = std::min(size, side_in_cells * request.cell_size);
    plan.grading = grading_for_pressure;
    plan.gap = std::min(plan.gap, gap_in_cells * request.cell_size);
  }
  else if (request.wavenumber > 0.)
    plan.longest_side = std::clamp(
        side_for_carrier * std::cbrt(size * size * request.tolerance / request.wavenumber),
        least_side_share * size, plan.longest_side);
  return plan;
}

CoarseMesh mesh_shell(const FacetedSurface &body, const ShellPlan &plan)
{
  refuse_too_many_waves(body, plan);
  const Sheets sheets(body, plan.deviation);
  Remesher remesher(sheets, {plan.longest_side, greatest_tilt, slight_share * plan.gap});
  const CoarseSurface surface(remesher);
  const Envelope envelope(surface, plan.gap + greatest_bulge(surface));
  CoarseMesh mesh = empty_shell(body);
  if (const auto tops = find_column_tops(surface, envelope, longest_column * plan.longest_side))
  {
    add_prisms(surface, *tops, plan.grading, mesh);
    std::copy(surface.deviations.begin(), surface.deviations.end(),
              mesh.boundary_deviations.begin());
  }
  else
    add_tetrahedra(body, outer_polyhedron(surface, envelope, plan.longest_side), plan, mesh);
  direct_layers(envelope, mesh);
  return mesh;
}
} // namespace amphase
