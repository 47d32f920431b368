#include "geometry/shell/outer_polyhedron.h"

#include "geometry/angles.h"
#include "geometry/charts.h"
#include "geometry/shell/shell_plan.h"
#include "geometry/surface/clipping.h"
#include "geometry/surface/convex_hull.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace amphase
{
namespace
{
/// In gaps: how near the hull a vertex of the body must be to get one above it, and the least
/// distance between those. They keep the polyhedron's edges over the body's.
constexpr double near_hull = .6;
constexpr double least_spacing = 2.5;
/// Of the longest side: the distance of the vertices that fill what is left.
constexpr double fill_spacing = .62;
/// In gaps: how far flat sides are blown up, which makes their hull a Delaunay triangulation.
constexpr double inflation = .35;
/// In gaps, from each triangle's plane to the body.
constexpr double least_clearance = .45;
/// The vertex at a wider angle is dropped.
constexpr double widest_angle = 140. * pi / 180.;
constexpr unsigned int most_rounds = 40;

class Polyhedron
{
public:
  Polyhedron(const CoarseSurface &body, const Envelope &envelope, const double longest_side)
      : planes(body.flat.planes), envelope(envelope)
  {
    std::vector<Point> above_body;
    for (const Point &vertex : body.flat.vertices)
      if (const Point top = envelope.exit_of(
              vertex, envelope.normal_at(vertex, Envelope::usual_softness * envelope.gap));
          length(top - vertex) < (1. + near_hull) * envelope.gap)
        above_body.push_back(top);
    add_spaced(above_body, std::min(least_spacing * envelope.gap, fill_spacing * longest_side));
    add_spaced(envelope.samples(longest_side / 8.),
               fill_spacing * std::min(longest_side, length(envelope.half_sides())));
    double radius = 0.;
    for (const Point &point : points)
      radius = std::max(radius, length(point - envelope.centre()));
    for (Point &point : points)
    {
      const Point ray = point - envelope.centre();
      point +=
          inflation * envelope.gap * (1. - dot(ray, ray) / (radius * radius)) * normalized(ray);
    }
    find_hull();
    for (unsigned int round = 0; round < most_rounds && drop_wide_angles(); ++round)
      find_hull();
    for (unsigned int round = 0; round < most_rounds && clear_body(); ++round)
      find_hull();
  }

  /// With the mirror images of the points.
  std::vector<Point> vertices;
  std::vector<std::array<unsigned int, 3>> triangles;

private:
  /// Those in planes first, and then the farthest from the centre, which are corners.
  void add_spaced(const std::vector<Point> &candidates, const double spacing)
  {
    // A flat envelope needs points on its top however near its rim is.
    Point spacings;
    for (unsigned int axis = 0; axis < 3; ++axis)
      spacings[axis] = std::min(spacing, .8 * envelope.half_sides()[axis]);
    const auto is_near = [&](const Point &offset)
    {
      return length(Point(offset[0] / spacings[0], offset[1] / spacings[1],
                          offset[2] / spacings[2])) < 1.;
    };
    std::vector<std::pair<std::pair<int, double>, Point>> sorted;
    for (const Point &candidate : candidates)
    {
      Point ray = candidate - envelope.centre();
      int in_planes = 0;
      for (const Plane &plane : planes)
        if (std::abs(plane.height_of(candidate)) < .45 * spacings[plane.axis])
        {
          ray[plane.axis] = 0.;
          ++in_planes;
        }
      if (length(ray) > 0. &&
          std::all_of(planes.begin(), planes.end(),
                      [&](const Plane &plane) { return plane.side * ray[plane.axis] >= 0.; }))
        sorted.emplace_back(std::pair(in_planes, length(ray)),
                            envelope.exit_of(envelope.centre(), ray));
    }
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const auto &a, const auto &b) { return a.first > b.first; });
    for (const auto &entry : sorted)
      if (std::none_of(points.begin(), points.end(),
                       [&](const Point &other) { return is_near(other - entry.second); }))
        points.push_back(entry.second);
  }

  void find_hull()
  {
    vertices = points;
    origins.resize(points.size());
    std::iota(origins.begin(), origins.end(), 0U);
    for (const Plane &plane : planes)
      for (std::size_t v = 0, count = vertices.size(); v < count; ++v)
        if (Point image = vertices[v]; plane.height_of(image) != 0.)
        {
          image[plane.axis] = 2. * plane.level - image[plane.axis];
          vertices.push_back(image);
          origins.push_back(origins[v]);
        }
    triangles = convex_hull(vertices);
  }

  Corners corners_of(const std::array<unsigned int, 3> &triangle) const
  {
    return {vertices[triangle[0]], vertices[triangle[1]], vertices[triangle[2]]};
  }

  /// Returns false if there are none.
  bool drop_wide_angles()
  {
    std::set<unsigned int, std::greater<>> dropped;
    for (const auto &triangle : triangles)
    {
      const Corners at = corners_of(triangle);
      const unsigned int apex = previous_corner(longest_side(at));
      if (angle_between(at[next_corner(apex)] - at[apex], at[previous_corner(apex)] - at[apex]) >
              widest_angle &&
          std::none_of(triangle.begin(), triangle.end(),
                       [&](const unsigned int v) { return dropped.count(origins[v]) > 0; }))
        dropped.insert(origins[triangle[apex]]);
    }
    if (dropped.empty() || 4 * dropped.size() + 8 > points.size())
      return false;
    for (const unsigned int point : dropped)
      points.erase(points.begin() + point);
    return true;
  }

  /// Pushes out the triangles that come too near, and returns false if there are none.
  bool clear_body()
  {
    std::vector<Point> pushes(points.size());
    bool has_pushed = false;
    for (const auto &triangle : triangles)
    {
      const Corners at = corners_of(triangle);
      const Point normal = normalized(area_normal(at));
      const double lack =
          envelope.reach_of_body(normal) + least_clearance * envelope.gap - dot(normal, at[0]);
      if (lack <= 0.)
        continue;
      has_pushed = true;
      for (const unsigned int v : triangle)
      {
        Point push = (lack + .1 * envelope.gap) * normal;
        for (const Plane &plane : planes)
          push[plane.axis] =
              plane.height_of(vertices[v]) == 0. ? 0. : plane.side * std::abs(push[plane.axis]);
        if (length(push) > length(pushes[origins[v]]))
          pushes[origins[v]] = push;
      }
    }
    for (std::size_t p = 0; p < points.size(); ++p)
      points[p] += pushes[p];
    return has_pushed;
  }

  const std::vector<Plane> &planes;
  const Envelope &envelope;
  /// On the fluid's side of the planes.
  std::vector<Point> points;
  /// For each vertex, its point.
  std::vector<unsigned int> origins;
};
} // namespace

FacetedSurface outer_polyhedron(const CoarseSurface &body, const Envelope &envelope,
                                const double longest_side)
{
  const Polyhedron polyhedron(body, envelope, longest_side);
  FacetedSurface surface;
  surface.vertices = polyhedron.vertices;
  surface.patch_names = {outer_boundary};
  for (const auto &[a, b, c] : polyhedron.triangles)
    surface.triangles.push_back({{a, c, b}, 0, -1 - static_cast<int>(surface.triangles.size())});
  for (Plane plane : body.flat.planes)
  {
    // Behind a wall it would pass for a recess.
    plane.is_wall = false;
    clip(surface, plane);
  }
  surface.drop_unused();
  return surface;
}
} // namespace amphase
