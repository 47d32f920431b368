#include "geometry/remeshing/sheets.h"

#include "geometry/remeshing/creases.h"

#include <algorithm>
#include <map>

namespace amphase
{
namespace
{
/// Each leaves of the shift along a curved facet about the share of its tilt.
constexpr unsigned int steps_to_shape = 2;

/// One edge of a curve.
struct Segment
{
  unsigned int triangle;
  unsigned int side;
  /// The triangle across it; on a border, the same.
  unsigned int other;
  std::array<unsigned int, 2> ends;
  bool is_curved;
};

std::vector<Segment> segments_of(const FacetedSurface &surface, const Adjacency &adjacency,
                                 const std::vector<std::array<bool, 3>> &is_crease)
{
  std::vector<Segment> segments;
  const std::vector<SurfaceTriangle> &triangles = surface.triangles;
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
      if (const unsigned int across = adjacency.across(t, side); is_crease[t][side] && across > t)
      {
        const unsigned int other = across == no_index ? t : across;
        segments.push_back({t,
                            side,
                            other,
                            {triangles[t].corners[side], triangles[t].corners[next_corner(side)]},
                            triangles[t].bend != no_index || triangles[other].bend != no_index});
      }
  return segments;
}

/// Joins the segments that go on smoothly, and marks the corners where none do.
Clusters chain(const std::vector<Segment> &segments, const FacetedSurface &surface,
               const CreaseRule &rule, std::vector<bool> &is_corner)
{
  std::map<unsigned int, std::vector<unsigned int>> at_vertices;
  for (unsigned int s = 0; s < segments.size(); ++s)
    for (const unsigned int end : segments[s].ends)
      at_vertices[end].push_back(s);
  Clusters chains(segments.size());
  for (const auto &[vertex, meeting] : at_vertices)
  {
    const Segment &first = segments[meeting.front()];
    const Segment &last = segments[meeting.back()];
    const auto away = [&, from = vertex](const Segment &segment)
    { return surface.vertices[segment.ends[0] + segment.ends[1] - from] - surface.vertices[from]; };
    const auto planes_at = [&](const Point &point)
    {
      return std::count_if(surface.planes.begin(), surface.planes.end(),
                           [&](const Plane &plane) { return plane.height_of(point) == 0.; });
    };
    const Point &place = surface.vertices[vertex];
    const bool changes_plane =
        planes_at(place) != planes_at(place + .5 * (away(first) + away(last))) &&
        planes_at(place) > 1;
    is_corner[vertex] = meeting.size() != 2 || changes_plane ||
                        rule.is_corner(-away(first), away(last), first.is_curved || last.is_curved);
    if (!is_corner[vertex])
      chains.join(meeting.front(), meeting.back());
  }
  return chains;
}
} // namespace

Sheets::Sheets(const FacetedSurface &surface, const double wanted_deviation)
    : surface(surface), triangles(surface.triangles.size()), is_corner(surface.vertices.size())
{
  const Adjacency adjacency(surface);
  const CreaseRule rule(surface, adjacency, wanted_deviation);
  deviation = rule.deviation();
  const std::vector<std::array<bool, 3>> is_crease = rule.creases();
  for (const std::vector<unsigned int> &piece : adjacency.pieces(
           [&](const unsigned int t, const unsigned int side) { return !is_crease[t][side]; }))
  {
    std::vector<Nearest::Item> items;
    items.reserve(piece.size());
    for (const unsigned int t : piece)
    {
      triangles[t].corners = surface.triangles[t].corners;
      triangles[t].sheet = sheets.size();
      items.push_back({surface.corners_of(surface.triangles[t]), t});
    }
    sheets.emplace_back(std::move(items));
    patches.push_back(surface.triangles[piece[0]].patch);
  }

  const std::vector<Segment> segments = segments_of(surface, adjacency, is_crease);
  Clusters chains = chain(segments, surface, rule, is_corner);
  std::map<unsigned int, std::vector<unsigned int>> members;
  for (unsigned int s = 0; s < segments.size(); ++s)
    members[chains.of(s)].push_back(s);
  for (const auto &[first, own] : members)
  {
    std::vector<Nearest::Item> items;
    for (const unsigned int s : own)
    {
      const auto &[t, side, other, ends, is_curved] = segments[s];
      triangles[t].curves[side] = curves.size();
      if (other != t)
        triangles[other].curves[corner_of(triangles[other].corners, ends[1])] = curves.size();
      items.push_back(
          {{surface.vertices[ends[0]], surface.vertices[ends[1]], surface.vertices[ends[1]]},
           surface.triangles[t].bend != no_index ? t : other});
    }
    curves.emplace_back(std::move(items));
  }
}

/// A point that is on the shape already must stay where it is.
Point Sheets::on_shape(const Nearest::Foot &foot, const Point &point) const
{
  const SurfaceTriangle &triangle = surface.triangles[foot.item->label];
  if (triangle.bend == no_index)
    return foot.position;
  const Corners &at = foot.item->corners;
  const Point normal = area_normal(at);
  const Point along = at[1] - at[0];
  const auto flattened = [&](const Point &shift)
  {
    return dot(normal, normal) > 0. ? shift - dot(shift, normal) / dot(normal, normal) * normal
                                    : dot(shift, along) / dot(along, along) * along;
  };
  // Beyond the facets' border, a curved one is continued only by about its own bulge.
  const double reach = 2. * length(surface.on_shape(triangle, foot.position) - foot.position);
  Point flat = foot.position;
  for (unsigned int step = 0; step < steps_to_shape; ++step)
  {
    flat += flattened(point - surface.on_shape(triangle, flat));
    if (const double shift = length(flat - foot.position); shift > reach)
      flat = foot.position + reach / shift * (flat - foot.position);
  }
  return surface.on_shape(triangle, flat);
}

Sheets::Foot Sheets::on_sheet(const unsigned int sheet, const Point &point) const
{
  const Nearest::Foot foot = sheets[sheet].to(point);
  return {on_shape(foot, point), area_normal(foot.item->corners)};
}

Point Sheets::on_curve(const unsigned int curve, const Point &point) const
{
  return on_shape(curves[curve].to(point), point);
}

Point Sheets::on_side(const SheetTriangle &triangle, const unsigned int side,
                      const Point &point) const
{
  return triangle.curves[side] != no_index ? on_curve(triangle.curves[side], point)
                                           : on_sheet(triangle.sheet, point).position;
}
} // namespace amphase
