#include "geometry/surface/clipping.h"

#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <map>

namespace amphase
{
namespace
{
/// Of a half's area and size. Two halves are seldom cut into facets alike.
constexpr double allowed_asymmetry = .01;

/// Leaves no triangle with corners on both sides.
void cut_triangles(FacetedSurface &surface, const Plane &plane)
{
  std::map<std::pair<unsigned int, unsigned int>, unsigned int> cuts;
  const auto height = [&](const unsigned int vertex)
  { return plane.height_of(surface.vertices[vertex]); };
  for (std::size_t t = 0; t < surface.triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
    {
      SurfaceTriangle rest = surface.triangles[t];
      const unsigned int from = rest.corners[side];
      const unsigned int to = rest.corners[next_corner(side)];
      if (height(from) * height(to) >= 0.)
        continue;
      const auto [cut, is_new] = cuts.emplace(std::minmax(from, to), surface.vertices.size());
      if (is_new)
      {
        const Point start = surface.vertices[from];
        surface.vertices.push_back(start + height(from) / (height(from) - height(to)) *
                                               (surface.vertices[to] - start));
        surface.vertices.back()[plane.axis] = plane.level;
      }
      surface.triangles[t].corners[next_corner(side)] = rest.corners[side] = cut->second;
      surface.triangles.push_back(rest);
    }
}

/// One that lies in a wall counts if it faces the fluid.
bool is_in_front(const Corners &at, const Plane &plane)
{
  const double heights = plane.height_of(at[0]) + plane.height_of(at[1]) + plane.height_of(at[2]);
  return heights > 0. ||
         (heights == 0. && plane.is_wall && plane.side * area_normal(at)[plane.axis] > 0.);
}

/// Between some triangles and the plane. Negative if it is fluid that they enclose.
double enclosed_volume(const FacetedSurface &surface, const std::vector<unsigned int> &piece,
                       const Plane &plane)
{
  double volume = 0.;
  for (const unsigned int t : piece)
  {
    const Corners at = surface.corners_of(surface.triangles[t]);
    volume += (at[0][plane.axis] - plane.level + (at[1][plane.axis] - plane.level) +
               (at[2][plane.axis] - plane.level)) *
              area_normal(at)[plane.axis] / 6.;
  }
  return volume;
}

/// Compares the area and the centre of the two halves, if there are two. Patches are not compared.
void require_symmetry(const FacetedSurface &surface, const Plane &plane)
{
  std::array<double, 2> areas{};
  std::array<Point, 2> moments;
  for (const SurfaceTriangle &triangle : surface.triangles)
  {
    const Corners at = surface.corners_of(triangle);
    const double height = plane.height_of(at[0]) + plane.height_of(at[1]) + plane.height_of(at[2]);
    Point centre = centroid(at);
    centre[plane.axis] = std::abs(height) / 3.;
    const double area = height == 0. ? 0. : length(area_normal(at));
    areas[height < 0. ? 1 : 0] += area;
    moments[height < 0. ? 1 : 0] += area * centre;
  }
  if (areas[0] > 0. && areas[1] > 0. &&
      (std::abs(areas[1] / areas[0] - 1.) > allowed_asymmetry ||
       length(moments[0] / areas[0] - moments[1] / areas[1]) >
           allowed_asymmetry * std::sqrt(areas[0] / 2.)))
    throw InputError("the body is not symmetric about the plane of " + in_quotes(plane.name) +
                     ". Move that plane, or give only the half that is to be mirrored.");
}
} // namespace

void clip(FacetedSurface &surface, const Plane &plane)
{
  cut_triangles(surface, plane);
  if (!plane.is_wall)
    require_symmetry(surface, plane);
  std::vector<bool> is_front;
  is_front.reserve(surface.triangles.size());
  for (const SurfaceTriangle &triangle : surface.triangles)
    is_front.push_back(is_in_front(surface.corners_of(triangle), plane));

  const Adjacency adjacency(surface);
  const double least_volume = std::pow(surface.resolution(), 3);
  std::vector<SurfaceTriangle> kept;
  for (const std::vector<unsigned int> &piece :
       adjacency.pieces([&](const unsigned int t, const unsigned int side)
                        { return is_front[t] == is_front[adjacency.across(t, side)]; }))
    if (is_front[piece[0]] ||
        (plane.is_wall && enclosed_volume(surface, piece, plane) < -least_volume))
      for (const unsigned int t : piece)
        kept.push_back(surface.triangles[t]);
  if (kept.empty())
    throw InputError("all of the body lies behind the plane of " + in_quotes(plane.name) +
                     ". Its position is in metres, and the inequality says where the fluid is.");
  surface.triangles = std::move(kept);
  surface.planes.push_back(plane);
  surface.drop_unused();
}
} // namespace amphase
