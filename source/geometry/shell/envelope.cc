#include "geometry/shell/envelope.h"

#include "geometry/charts.h"

#include <algorithm>
#include <map>
#include <set>

namespace amphase
{
namespace
{
/// Spread over all directions, about 7° apart. More round its edges better, slowly.
constexpr unsigned int even_sides = 800;
/// The body's largest triangles lend theirs, so that it is flat where the body is.
constexpr std::size_t most_own_sides = 400;
/// Of the gap: the depth within which sides share in the normal.
constexpr double softness = .15;
/// Along an axis, for each gap.
constexpr double facets_per_gap = 1.5;
constexpr double least_facets = 8.;
constexpr double most_facets = 64.;

std::vector<Point> side_normals(const CoarseSurface &body)
{
  std::vector<Point> normals;
  for (const CurvedTriangle &triangle : body.curved)
    normals.push_back(area_normal(triangle.corners));
  std::stable_sort(normals.begin(), normals.end(),
                   [](const Point &a, const Point &b) { return dot(a, a) > dot(b, b); });
  normals.resize(std::min(normals.size(), most_own_sides));
  const double golden_angle = pi * (3. - std::sqrt(5.));
  for (unsigned int i = 0; i < even_sides; ++i)
  {
    const double z = 1. - (2. * i + 1.) / even_sides;
    normals.emplace_back(std::sqrt(1. - z * z) * std::cos(golden_angle * i),
                         std::sqrt(1. - z * z) * std::sin(golden_angle * i), z);
  }
  for (unsigned int face = 0; face < 6; ++face)
    normals.emplace_back()[face / 2] = face % 2 == 0 ? -1. : 1.;

  // Only those on the fluid's side of each plane, and of those that are all but equal the first.
  constexpr double steps_per_radian = 200.;
  std::set<std::array<double, 3>> seen;
  std::vector<Point> kept;
  for (Point normal : normals)
  {
    normal = normalized(normal);
    if (std::all_of(body.flat.planes.begin(), body.flat.planes.end(),
                    [&](const Plane &plane) { return plane.side * normal[plane.axis] >= 0.; }) &&
        seen.insert({std::round(steps_per_radian * normal[0]),
                     std::round(steps_per_radian * normal[1]),
                     std::round(steps_per_radian * normal[2])})
            .second)
      kept.push_back(normal);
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

Envelope::Envelope(const CoarseSurface &body, const double gap) : gap(gap)
{
  const std::vector<Point> points = points_of(body);
  for (const Point &point : points)
    box.add(point);
  for (const Point &normal : side_normals(body))
  {
    Side &side = sides.emplace_back(Side{normal});
    for (const Point &point : points)
      side.reach = std::max(side.reach, dot(normal, point) + gap);
  }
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
Point Envelope::normal_at(const Point &point) const
{
  double highest = -HUGE_VAL;
  for (const Side &side : sides)
    highest = std::max(highest, dot(side.normal, point) - side.reach);
  Point sum;
  for (const Side &side : sides)
    sum +=
        std::exp((dot(side.normal, point) - side.reach - highest) / (softness * gap)) * side.normal;
  return normalized(sum);
}

FacetedSurface Envelope::facets() const
{
  const Point half = .5 * (box.upper - box.lower) + Point(gap, gap, gap);
  std::array<int, 3> steps{};
  for (unsigned int axis = 0; axis < 3; ++axis)
    steps[axis] = static_cast<int>(
        std::clamp(2. * facets_per_gap * half[axis] / gap, least_facets, most_facets) / 2.);
  FacetedSurface surface;
  std::map<std::array<int, 3>, unsigned int> indices;
  const auto vertex_at = [&](const std::array<int, 3> &place)
  {
    const auto [entry, is_new] = indices.emplace(place, surface.vertices.size());
    if (is_new)
      surface.vertices.push_back(
          exit_of(middle, {half[0] * place[0] / steps[0], half[1] * place[1] / steps[1],
                           half[2] * place[2] / steps[2]}));
    return entry->second;
  };
  for (unsigned int face = 0; face < 6; ++face)
  {
    const unsigned int axis = face / 2;
    const int sign = face % 2 == 0 ? -1 : 1;
    const unsigned int u = sign > 0 ? previous_corner(axis) : next_corner(axis);
    const unsigned int v = 3 - axis - u;
    for (int i = -steps[u]; i < steps[u]; ++i)
      for (int j = -steps[v]; j < steps[v]; ++j)
      {
        std::array<unsigned int, 4> quad{};
        for (int corner = 0; corner < 4; ++corner)
        {
          std::array<int, 3> place{};
          place[axis] = sign * steps[axis];
          place[u] = i + corner % 2;
          place[v] = j + corner / 2;
          quad[corner] = vertex_at(place);
        }
        surface.triangles.push_back({{quad[0], quad[1], quad[3]}});
        surface.triangles.push_back({{quad[0], quad[3], quad[2]}});
      }
  }
  return surface;
}
} // namespace amphase
