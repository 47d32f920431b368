#include "geometry/shell/envelope.h"

#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"

#include <algorithm>
#include <set>

namespace amphase
{
namespace
{
/// Spread over all directions, about 7° apart. More round its edges better, slowly.
constexpr unsigned int even_sides = 800;
/// The body's largest triangles lend theirs, so that it is flat where the body is.
constexpr std::size_t most_own_sides = 400;

/// Those of the triangles and those halfway round their edges, from the largest triangles on.
std::vector<Point> own_normals(const FacetedSurface &body)
{
  const Adjacency adjacency(body);
  std::vector<Point> normals;
  for (unsigned int t = 0; t < body.triangles.size(); ++t)
  {
    const Point own = area_normal(body.corners_of(body.triangles[t]));
    normals.push_back(own);
    for (unsigned int side = 0; side < 3; ++side)
      if (const unsigned int other = adjacency.across(t, side); other < t)
        normals.push_back(.5 * (own + length(own) * normalized(area_normal(
                                                        body.corners_of(body.triangles[other])))));
  }
  std::stable_sort(normals.begin(), normals.end(),
                   [](const Point &a, const Point &b) { return dot(a, a) > dot(b, b); });
  return normals;
}

/// On the fluid's side of each plane, and no two all but equal.
std::vector<Point> side_normals(const FacetedSurface &body)
{
  constexpr double steps_per_radian = 200.;
  std::set<std::array<double, 3>> seen;
  std::vector<Point> kept;
  const auto add = [&](const Point &direction)
  {
    Point normal = normalized(direction);
    std::array<double, 3> steps{};
    for (unsigned int axis = 0; axis < 3; ++axis)
      steps[axis] = std::round(steps_per_radian * normal[axis]);
    for (const Plane &plane : body.planes)
    {
      if (plane.side * steps[plane.axis] < 0.)
        return;
      normal[plane.axis] = steps[plane.axis] == 0. ? 0. : normal[plane.axis];
    }
    if (seen.insert(steps).second)
      kept.push_back(normalized(normal));
  };
  for (const Point &normal : own_normals(body))
    if (kept.size() < most_own_sides && length(normal) > 0.)
      add(normal);
  for (unsigned int face = 0; face < 6; ++face)
    add((face % 2 == 0 ? -1. : 1.) * unit_corner(1U << face / 2));
  const double golden_angle = pi * (3. - std::sqrt(5.));
  for (unsigned int i = 0; i < even_sides; ++i)
  {
    const double z = 1. - (2. * i + 1.) / even_sides;
    add({std::sqrt(1. - z * z) * std::cos(golden_angle * i),
         std::sqrt(1. - z * z) * std::sin(golden_angle * i), z});
  }
  return kept;
}

/// A recess counts by its shadow on the wall.
std::vector<Point> points_of(const CoarseSurface &body)
{
  std::vector<Point> points;
  const std::vector<Weights> samples = weight_lattice(3);
  for (const CurvedTriangle &triangle : body.curved)
    for (const Weights &weights : samples)
    {
      Point &point = points.emplace_back(triangle.position(weights));
      for (const Plane &plane : body.flat.planes)
        point[plane.axis] = plane.height_of(point) < 0. ? plane.level : point[plane.axis];
    }
  return points;
}
} // namespace

Envelope::Envelope(const CoarseSurface &body, const double gap)
    : gap(gap), planes(body.flat.planes), points(points_of(body))
{
  for (const Point &point : points)
    box.add(point);
  for (const Point &normal : side_normals(body.flat))
    sides.push_back({normal, reach_of_body(normal) + gap});
  for (const Plane &plane : body.flat.planes)
  {
    for (Point corner : {box.lower, box.upper})
    {
      corner[plane.axis] = 2. * plane.level - corner[plane.axis];
      box.add(corner);
    }
    for (std::size_t s = 0, count = sides.size(); s < count; ++s)
      if (Side image = sides[s]; image.normal[plane.axis] != 0.)
      {
        image.normal[plane.axis] *= -1.;
        image.reach += 2. * plane.level * image.normal[plane.axis];
        sides.push_back(image);
      }
  }
  // The middle of the box may lie outside a slanted body's hull. The mean of its points cannot.
  Point mean;
  for (const Point &point : points)
    mean += point / static_cast<double>(points.size());
  for (const Plane &plane : body.flat.planes)
    mean[plane.axis] = plane.level;
  for (const Point &corner : {box.lower, box.upper})
    box.add(2. * mean - corner);
  middle = mean;
}

Point Envelope::exit_of(const Point &start, const Point &direction) const
{
  double least = HUGE_VAL;
  for (const Side &side : sides)
    if (const double slope = dot(side.normal, direction),
        room = side.reach - dot(side.normal, start);
        slope > 0. && room < least * slope)
      least = room / slope;
  return start + least * direction;
}

/// The gradient of log Σ exp(height over each side), which is a convex function.
Point Envelope::normal_at(const Point &point, const double softness) const
{
  double highest = -HUGE_VAL;
  for (const Side &side : sides)
    highest = std::max(highest, dot(side.normal, point) - side.reach);
  // In softnesses: sides that lie deeper add next to nothing.
  constexpr double deepest = 12.;
  Point sum;
  for (const Side &side : sides)
    if (const double depth = (highest + side.reach - dot(side.normal, point)) / softness;
        depth < deepest)
      sum += std::exp(-depth) * side.normal;
  return normalized(sum);
}

double Envelope::reach_of_body(Point direction) const
{
  double shift = 0.;
  for (const Plane &plane : planes)
    if (plane.side * direction[plane.axis] < 0.)
    {
      shift += 2. * plane.level * direction[plane.axis];
      direction[plane.axis] *= -1.;
    }
  double reach = -HUGE_VAL;
  for (const Point &point : points)
    reach = std::max(reach, dot(direction, point));
  return reach + shift;
}

std::vector<Point> Envelope::samples(const double spacing) const
{
  const Point half = half_sides();
  std::array<int, 3> steps{};
  for (unsigned int axis = 0; axis < 3; ++axis)
    steps[axis] = 2 + static_cast<int>(half[axis] / spacing);
  std::vector<Point> all;
  for (unsigned int face = 0; face < 6; ++face)
  {
    const unsigned int u = next_corner(face / 2);
    const unsigned int v = previous_corner(face / 2);
    for (int i = -steps[u]; i <= steps[u]; ++i)
      for (int j = -steps[v]; j <= steps[v]; ++j)
      {
        Point ray = face % 2 == 0 ? -half : half;
        ray[u] = half[u] * i / steps[u];
        ray[v] = half[v] * j / steps[v];
        all.push_back(exit_of(middle, ray));
      }
  }
  return all;
}
} // namespace amphase
