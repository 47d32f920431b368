#include "geometry/remeshing/editable_surface.h"

#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"

#include <algorithm>

namespace amphase
{
EditableSurface::EditableSurface(const Sheets &sheets)
    : vertices(sheets.surface.vertices), triangles(sheets.triangles), fans(vertices.size()),
      sheets(sheets)
{
  const FacetedSurface &surface = sheets.surface;
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (const unsigned int vertex : triangles[t].corners)
    {
      fans[vertex].push_back(t);
      // One that a plane has cut from a curved facet lies on the chord.
      if (surface.triangles[t].bend != no_index)
        vertices[vertex] = surface.on_shape(surface.triangles[t], surface.vertices[vertex]);
    }
}

std::vector<unsigned int> EditableSurface::live_triangles() const
{
  std::vector<unsigned int> live;
  for (unsigned int t = 0; t < triangles.size(); ++t)
    if (triangles[t].sheet != no_index)
      live.push_back(t);
  return live;
}

unsigned int EditableSurface::triangle_with(const unsigned int from, const unsigned int to) const
{
  for (const unsigned int t : fans[fans[from].size() < fans[to].size() ? from : to])
    if (const unsigned int corner = corner_of(triangles[t].corners, from);
        corner < 3 && triangles[t].corners[next_corner(corner)] == to)
      return t;
  return no_index;
}

Corners EditableSurface::corners_of(const SheetTriangle &triangle, const Edit &edit) const
{
  Corners at;
  for (unsigned int corner = 0; corner < 3; ++corner)
    at[corner] = triangle.corners[corner] == edit.vertex ? edit.position
                                                         : vertices[triangle.corners[corner]];
  return at;
}

unsigned int EditableSurface::curve_at(const unsigned int vertex) const
{
  for (const unsigned int t : fans[vertex])
    if (const unsigned int curve = triangles[t].curves[corner_of(triangles[t].corners, vertex)];
        curve != no_index)
      return curve;
  return no_index;
}

bool EditableSurface::is_corner(const unsigned int vertex) const
{
  return vertex < sheets.is_corner.size() && sheets.is_corner[vertex];
}

std::vector<unsigned int> EditableSurface::neighbours_of(const unsigned int vertex) const
{
  std::vector<unsigned int> all;
  all.reserve(2 * fans[vertex].size());
  for (const unsigned int t : fans[vertex])
    for (const unsigned int other : triangles[t].corners)
      if (other != vertex)
        all.push_back(other);
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

unsigned int EditableSurface::curve_between(const unsigned int a, const unsigned int b) const
{
  for (const auto &[from, to] : {std::pair(a, b), std::pair(b, a)})
    if (const unsigned int t = triangle_with(from, to); t != no_index)
      return triangles[t].curves[corner_of(triangles[t].corners, from)];
  return no_index;
}

std::optional<Edit> EditableSurface::collapse(const unsigned int triangle, const unsigned int side,
                                              const unsigned int kept) const
{
  const SheetTriangle &own = triangles[triangle];
  const unsigned int first = own.corners[side];
  const unsigned int second = own.corners[next_corner(side)];
  const unsigned int target = kept == no_index ? first : kept;
  const unsigned int lost = first + second - target;
  const auto may_leave = [&](const unsigned int vertex)
  { return !is_corner(vertex) && curve_at(vertex) == own.curves[side]; };
  if (!may_leave(lost) || (kept == no_index && !may_leave(target)))
    return {};

  // The two may share no neighbour but those across their edge, and no two curves may merge.
  std::vector<std::array<unsigned int, 2>> merged;
  for (const unsigned int other : neighbours_of(lost))
    if (other != target &&
        (triangle_with(target, other) != no_index || triangle_with(other, target) != no_index))
    {
      const std::array<unsigned int, 2> curves{curve_between(lost, other),
                                               curve_between(target, other)};
      if (curves[0] != no_index && curves[1] != no_index)
        return {};
      merged.push_back({other, std::min(curves[0], curves[1])});
    }
  if (merged.size() != (triangle_with(second, first) == no_index ? 1U : 2U))
    return {};

  Edit edit;
  if (kept == no_index)
  {
    edit.vertex = target;
    edit.position = sheets.on_side(own, side, between(vertices[first], vertices[second], .5));
  }
  for (const unsigned int end : {lost, target})
    for (const unsigned int t : fans[end])
    {
      SheetTriangle changed = triangles[t];
      if (corner_of(changed.corners, first + second - end) < 3)
      {
        if (end == lost)
          edit.removed.push_back(t);
        continue;
      }
      const unsigned int corner = corner_of(changed.corners, end);
      changed.corners[corner] = target;
      for (const auto &[other, curve] : merged)
        if (const unsigned int at = corner_of(changed.corners, other); at < 3)
          changed.curves[at == next_corner(corner) ? corner : at] = curve;
      if (end == lost || kept == no_index || changed.curves != triangles[t].curves)
      {
        edit.removed.push_back(t);
        edit.added.push_back(changed);
      }
    }
  return edit.added.empty() ? std::nullopt : std::optional(std::move(edit));
}

std::optional<Edit> EditableSurface::flip(const unsigned int triangle,
                                          const unsigned int side) const
{
  const SheetTriangle &own = triangles[triangle];
  if (own.curves[side] != no_index)
    return {};
  const unsigned int from = own.corners[side];
  const unsigned int to = own.corners[next_corner(side)];
  const unsigned int across = triangle_with(to, from);
  const SheetTriangle &other = triangles[across];
  const unsigned int back = corner_of(other.corners, to);
  const unsigned int tip = own.corners[previous_corner(side)];
  const unsigned int opposite = other.corners[previous_corner(back)];
  if (tip == opposite || triangle_with(tip, opposite) != no_index ||
      triangle_with(opposite, tip) != no_index)
    return {};
  return Edit{{triangle, across},
              {{{tip, from, opposite},
                own.sheet,
                {own.curves[previous_corner(side)], other.curves[next_corner(back)], no_index}},
               {{opposite, to, tip},
                own.sheet,
                {other.curves[previous_corner(back)], own.curves[next_corner(side)], no_index}}},
              no_index,
              {}};
}

Edit EditableSurface::split(const unsigned int triangle, const unsigned int side,
                            const double fraction) const
{
  const SheetTriangle &own = triangles[triangle];
  const unsigned int from = own.corners[side];
  const unsigned int to = own.corners[next_corner(side)];
  Edit edit;
  edit.vertex = vertices.size();
  edit.position = sheets.on_side(own, side, between(vertices[from], vertices[to], fraction));
  for (const auto &[t, start] : {std::pair(triangle, from), std::pair(triangle_with(to, from), to)})
    if (t != no_index)
    {
      const unsigned int cut = corner_of(triangles[t].corners, start);
      SheetTriangle before = triangles[t];
      SheetTriangle after = triangles[t];
      before.corners[next_corner(cut)] = after.corners[cut] = edit.vertex;
      before.curves[next_corner(cut)] = after.curves[previous_corner(cut)] = no_index;
      edit.removed.push_back(t);
      edit.added.insert(edit.added.end(), {before, after});
    }
  return edit;
}

std::optional<Edit> EditableSurface::relax(const unsigned int vertex, const double share) const
{
  if (is_corner(vertex) || fans[vertex].empty())
    return {};
  const unsigned int curve = curve_at(vertex);
  Point sum;
  double count = 0.;
  for (const unsigned int other : neighbours_of(vertex))
    if (curve_between(vertex, other) == curve)
    {
      sum += vertices[other];
      count += 1.;
    }
  const Point goal = between(vertices[vertex], sum / count, share);
  Edit edit{fans[vertex],
            {},
            vertex,
            curve != no_index ? sheets.on_curve(curve, goal)
                              : sheets.on_sheet(triangles[fans[vertex][0]].sheet, goal).position};
  for (const unsigned int t : fans[vertex])
    edit.added.push_back(triangles[t]);
  return edit;
}

std::vector<unsigned int> EditableSurface::apply(const Edit &edit)
{
  if (edit.vertex == vertices.size())
  {
    vertices.emplace_back();
    fans.emplace_back();
  }
  if (edit.vertex != no_index)
    vertices[edit.vertex] = edit.position;
  for (const unsigned int t : edit.removed)
  {
    for (const unsigned int vertex : triangles[t].corners)
      fans[vertex].erase(std::find(fans[vertex].begin(), fans[vertex].end(), t));
    triangles[t].sheet = no_index;
    free_places.push_back(t);
  }
  std::vector<unsigned int> places;
  places.reserve(edit.added.size());
  for (const SheetTriangle &triangle : edit.added)
  {
    if (free_places.empty())
    {
      free_places.push_back(triangles.size());
      triangles.emplace_back();
    }
    places.push_back(free_places.back());
    free_places.pop_back();
    triangles[places.back()] = triangle;
    for (const unsigned int vertex : triangle.corners)
      fans[vertex].push_back(places.back());
  }
  return places;
}
} // namespace amphase
