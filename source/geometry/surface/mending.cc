#include "geometry/surface/mending.h"

#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"
#include "geometry/surface/crossings.h"
#include "geometry/surface/welding.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
using Shell = std::vector<unsigned int>;

void snap_to(const std::vector<Plane> &planes, FacetedSurface &surface)
{
  const double reach = surface.resolution();
  for (const Plane &plane : planes)
    for (Point &vertex : surface.vertices)
      if (std::abs(plane.height_of(vertex)) < reach)
        vertex[plane.axis] = plane.level;
}

void require_closed(const FacetedSurface &surface, const Adjacency &adjacency,
                    const std::vector<Plane> &planes)
{
  for (unsigned int t = 0; t < surface.triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
    {
      if (adjacency.across(t, side) < Adjacency::several)
        continue;
      const Corners at = surface.corners_of(surface.triangles[t]);
      const Point &from = at[side];
      const Point &to = at[next_corner(side)];
      const std::string edge = "the edge from " + surface.place(from) + " to " + surface.place(to);
      if (adjacency.across(t, side) == Adjacency::several)
        throw InputError("more than two facets meet at " + edge +
                         ". Unite the bodies that touch there, and remove inner walls.");
      if (std::none_of(planes.begin(), planes.end(),
                       [&](const Plane &plane)
                       { return plane.height_of(from) == 0. && plane.height_of(to) == 0.; }))
        throw InputError("the surface has a hole: " + edge +
                         " has a facet on one side only. It must be closed, or end in the plane of "
                         "a Ground, Baffle or Symmetry.");
    }
}

void turn_over(SurfaceTriangle &triangle)
{
  std::swap(triangle.corners[1], triangle.corners[2]);
}

/// Makes a shell's triangles face the same way as its first.
void align(FacetedSurface &surface, const Adjacency &adjacency, const Shell &shell,
           std::vector<int> &senses)
{
  senses[shell[0]] = 1;
  for (const unsigned int t : shell)
    for (unsigned int side = 0; side < 3; ++side)
      if (const unsigned int other = adjacency.across(t, side); other != no_index)
      {
        const auto &own = surface.triangles[t].corners;
        const auto &theirs = surface.triangles[other].corners;
        const bool agrees =
            theirs[next_corner(corner_of(theirs, own[next_corner(side)]))] == own[side];
        const int sense = agrees ? senses[t] : -senses[t];
        if (senses[other] == -sense)
          throw InputError("the surface has no inside and outside: it is twisted near " +
                           surface.place(surface.vertices[own[side]]) + ".");
        senses[other] = sense;
      }
  for (const unsigned int t : shell)
    if (senses[t] < 0)
      turn_over(surface.triangles[t]);
}

/// Where the line through `point` along `direction` crosses a shell: how far ahead, and whether the
/// triangle there faces ahead too.
std::vector<std::pair<double, bool>> crossings_of_line(const FacetedSurface &surface,
                                                       const Shell &shell, const Point &point,
                                                       const Point &direction)
{
  std::vector<std::pair<double, bool>> hits;
  for (const unsigned int t : shell)
  {
    const Corners at = surface.corners_of(surface.triangles[t]);
    const Point normal = area_normal(at);
    const double slope = dot(normal, direction);
    if (slope == 0.)
      continue;
    const double distance = dot(normal, at[0] - point) / slope;
    const Weights weights = weights_of(at, point + distance * direction);
    if (*std::min_element(weights.begin(), weights.end()) >= 0.)
      hits.emplace_back(distance, slope > 0.);
  }
  return hits;
}

/// A point of a shell, in the triangle that looks largest from a direction. Its weights keep lines
/// through it off the edges of a regular mesh.
Point point_facing(const FacetedSurface &surface, const Shell &shell, const Point &direction)
{
  const auto shadow = [&](const unsigned int t)
  { return std::abs(dot(area_normal(surface.corners_of(surface.triangles[t])), direction)); };
  const unsigned int largest = *std::max_element(shell.begin(), shell.end(),
                                                 [&](const unsigned int a, const unsigned int b)
                                                 { return shadow(a) < shadow(b); });
  return weighted(surface.corners_of(surface.triangles[largest]), {.3183099, .2718282, .4098619});
}

/// What is met first on coming from far out in the fluid faces the fluid.
void face_outward(FacetedSurface &surface, const Shell &shell, const Point &to_fluid)
{
  const auto hits =
      crossings_of_line(surface, shell, point_facing(surface, shell, to_fluid), to_fluid);
  if (!hits.empty() && !std::max_element(hits.begin(), hits.end())->second)
    for (const unsigned int t : shell)
      turn_over(surface.triangles[t]);
}

/// Of the part of one triangle that another cuts.
Point place_of_crossing(const Corners &first, const Corners &second)
{
  for (const auto &[cut, cutting] : {std::pair(first, second), std::pair(second, first)})
    for (unsigned int side = 0; side < 3; ++side)
    {
      const double from = dot(area_normal(cut), cutting[side] - cut[0]);
      const double to = dot(area_normal(cut), cutting[next_corner(side)] - cut[0]);
      if (from * to > 0. || from == to)
        continue;
      const Point point = between(cutting[side], cutting[next_corner(side)], from / (from - to));
      if (const Weights weights = weights_of(cut, point);
          *std::min_element(weights.begin(), weights.end()) > -1e-9)
        return point;
    }
  return centroid(first);
}

void require_no_crossings(const FacetedSurface &surface)
{
  if (const auto pairs = find_crossings(surface); !pairs.empty())
    throw InputError(
        "the surface intersects or touches itself near " +
        surface.place(place_of_crossing(surface.corners_of(surface.triangles[pairs[0].first]),
                                        surface.corners_of(surface.triangles[pairs[0].second]))) +
        ". Unite the bodies that overlap there, or move them apart.");
}

/// Such as the inside of a sealed cabinet. Returns how many there were.
std::size_t drop_enclosed(FacetedSurface &surface, const std::vector<Shell> &shells,
                          const Point &to_fluid)
{
  std::vector<Bounds> boxes(shells.size());
  for (std::size_t s = 0; s < shells.size(); ++s)
    for (const unsigned int t : shells[s])
      for (const Point &corner : surface.corners_of(surface.triangles[t]))
        boxes[s].add(corner);
  std::vector<SurfaceTriangle> kept;
  std::size_t dropped = 0;
  for (std::size_t s = 0; s < shells.size(); ++s)
  {
    const Point point = point_facing(surface, shells[s], to_fluid);
    int depth = 0;
    for (std::size_t other = 0; other < shells.size(); ++other)
      if (other != s && boxes[other].squared_distance(point) == 0.)
        for (const auto &[distance, leaves] :
             crossings_of_line(surface, shells[other], point, to_fluid))
          depth += distance <= 0. ? 0 : leaves ? 1 : -1;
    if (depth > 0)
      ++dropped;
    else
      for (const unsigned int t : shells[s])
        kept.push_back(surface.triangles[t]);
  }
  surface.triangles = std::move(kept);
  surface.drop_unused();
  return dropped;
}
} // namespace

std::vector<std::string> mend(FacetedSurface &surface, const std::vector<Plane> &planes)
{
  snap_to(planes, surface);
  weld(surface);
  if (surface.triangles.empty())
    throw InputError("it has no facets with an area.");

  // Seen from behind a wall, a recess in it would pass for a bump.
  const auto wall =
      std::find_if(planes.begin(), planes.end(), [](const Plane &plane) { return plane.is_wall; });
  const Plane base = wall != planes.end() ? *wall : planes.empty() ? Plane() : planes[0];
  Point to_fluid;
  to_fluid[base.axis] = base.side;

  const Adjacency adjacency(surface);
  require_closed(surface, adjacency, planes);
  const std::vector<Shell> shells = adjacency.pieces();
  std::vector<int> senses(surface.triangles.size());
  for (const Shell &shell : shells)
  {
    align(surface, adjacency, shell, senses);
    face_outward(surface, shell, to_fluid);
  }
  remove_slivers(surface);
  require_no_crossings(surface);
  if (const std::size_t count = drop_enclosed(surface, shells, to_fluid); count > 0)
    return {count == 1
                ? "A closed surface lies inside another, and is left out."
                : std::to_string(count) + " closed surfaces lie inside others, and are left out."};
  return {};
}
} // namespace amphase
