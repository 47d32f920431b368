#include "geometry/remeshing/remesher.h"

#include "base/limits.h"
#include "geometry/charts.h"
#include "geometry/surface/adjacency.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <utility>

namespace amphase
{
namespace
{
/// Of the longest edge that a sweep collapses. Less keeps the triangles more even, in more sweeps.
constexpr double sweep_step = 1.45;
/// Each frees a few more vertices.
constexpr unsigned int rounds = 5;
constexpr unsigned int most_split_sweeps = 40;
constexpr unsigned int most_flip_sweeps = 4;
/// A triangle that is too long anyway may grow by this, so that strips merge before they are cut.
constexpr double growth_when_too_long = 1.5;
/// Where the normals turn by less, a fit lies within size × turn × this factor, and is not made.
constexpr double gentle_turn = .6;
constexpr double distance_per_turn = 1. / 16.;
/// In allowed deviations. A shorter side could as well be straight.
constexpr double shortest_to_split = 6.;
/// A wide angle is left alone below this flaw: cutting it costs two triangles.
constexpr double shape_to_split = 1.8;

void take_worst(Flaws &worst, const Flaws &other)
{
  worst = {std::max(worst.size, other.size), std::max(worst.shape, other.shape),
           std::max(worst.bend, other.bend), std::max(worst.deviation, other.deviation)};
}

bool is_within(const Flaws &flaws, const Flaws &limit)
{
  return flaws.size <= limit.size && flaws.shape <= limit.shape && flaws.bend <= limit.bend &&
         flaws.deviation <= limit.deviation && flaws.bend < HUGE_VAL;
}

/// Of the angle that faces a side.
double cotangent(const Corners &at, const unsigned int side)
{
  const Point first = at[side] - at[previous_corner(side)];
  const Point second = at[next_corner(side)] - at[previous_corner(side)];
  return dot(first, second) / length(cross(first, second));
}

/// Least for an equilateral triangle.
double distortion(const Corners &at)
{
  return cotangent(at, 0) + cotangent(at, 1) + cotangent(at, 2);
}
} // namespace

Remesher::Remesher(const Sheets &sheets, const Demands &demands)
    : sheets(sheets), judge(sheets, demands), mesh(sheets), demands(demands),
      changed_at(mesh.vertices.size(), 1)
{
  flaws.reserve(mesh.triangles.size());
  for (const SheetTriangle &triangle : mesh.triangles)
    flaws.push_back(judge.flat_flaws(mesh.corners_of(triangle)));
  coarsen();
  for (unsigned int round = 0; round < rounds; ++round)
  {
    polish();
    collapse_edges(HUGE_VAL, 0);
  }
  polish();
  split_flawed();
}

void Remesher::refine(const std::vector<unsigned int> &triangles)
{
  std::vector<Edge> chosen;
  for (const unsigned int t : triangles)
  {
    const unsigned int side = side_to_split(t);
    chosen.push_back(
        {mesh.triangles[t].corners[side], mesh.triangles[t].corners[next_corner(side)]});
  }
  const std::size_t start = clock;
  for (const auto &[from, to] : chosen)
    if (const unsigned int t = mesh.triangle_with(from, to); t != no_index)
      split(t, corner_of(mesh.triangles[t].corners, from), .5);
  flip_edges(start);
  split_flawed();
}

double Remesher::length_of(const Edge &edge) const
{
  return length(mesh.vertices[edge[1]] - mesh.vertices[edge[0]]);
}

std::vector<Remesher::Edge> Remesher::edges(const std::size_t since) const
{
  std::vector<std::pair<float, Edge>> sorted;
  for (const SheetTriangle &triangle : mesh.triangles)
    for (unsigned int side = 0; side < 3 && triangle.sheet != no_index; ++side)
      if (const Edge edge{triangle.corners[side], triangle.corners[next_corner(side)]};
          std::max(changed_at[edge[0]], changed_at[edge[1]]) > since &&
          (edge[0] < edge[1] ||
           (triangle.curves[side] != no_index && mesh.triangle_with(edge[1], edge[0]) == no_index)))
        sorted.emplace_back(static_cast<float>(length_of(edge)), edge);
  std::sort(sorted.begin(), sorted.end());
  std::vector<Edge> all;
  all.reserve(sorted.size());
  for (const auto &entry : sorted)
    all.push_back(entry.second);
  return all;
}

const Flaws &Remesher::fitted_flaws(const unsigned int t)
{
  if (!flaws[t].is_fitted)
    flaws[t] = judge.all_flaws(mesh.triangles[t], mesh.corners_of(mesh.triangles[t]));
  return flaws[t];
}

void Remesher::apply(const Edit &edit, const std::vector<Flaws> &new_flaws)
{
  const std::vector<unsigned int> places = mesh.apply(edit);
  flaws.resize(mesh.triangles.size());
  changed_at.resize(mesh.vertices.size());
  ++clock;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    flaws[places[i]] = new_flaws[i];
    for (const unsigned int vertex : edit.added[i].corners)
      changed_at[vertex] = clock;
  }
}

/// Most edits of a fine scan are far too small to matter.
std::optional<Flaws> Remesher::guess_without_fit(const Edit &edit) const
{
  Flaws guess;
  Point mean;
  for (const unsigned int t : edit.removed)
  {
    mean += area_normal(mesh.corners_of(mesh.triangles[t]));
    take_worst(guess, flaws[t]);
  }
  double least_cosine = 1.;
  double size = 0.;
  bool is_on_curve = false;
  const auto add = [&](const SheetTriangle &triangle, const Corners &at)
  {
    const Point normal = area_normal(at);
    const double cosine = dot(normal, mean) / std::sqrt(dot(normal, normal) * dot(mean, mean));
    least_cosine = cosine >= least_cosine ? least_cosine : cosine;
    size = std::max(size, side_length(at, longest_side(at)));
    is_on_curve = is_on_curve || triangle.curves != SheetTriangle().curves;
  };
  for (const unsigned int t : edit.removed)
    add(mesh.triangles[t], mesh.corners_of(mesh.triangles[t]));
  for (const SheetTriangle &triangle : edit.added)
    add(triangle, mesh.corners_of(triangle, edit));
  const double turn = std::acos(least_cosine);
  const double deviation = size * turn * distance_per_turn / sheets.deviation;
  if (is_on_curve || !(turn < gentle_turn) || deviation > 1. || guess.bend > .5)
    return {};
  guess.deviation = std::max(guess.deviation, deviation);
  return guess;
}

bool Remesher::attempt(const std::optional<Edit> &edit, const double growth)
{
  if (!edit)
    return false;
  Flaws limit{1., 1., 1., 1.};
  for (const unsigned int t : edit->removed)
    take_worst(limit, {flaws[t].size, flaws[t].shape});
  limit.size *= limit.size > 1. ? growth : 1.;
  std::vector<Flaws> new_flaws;
  new_flaws.reserve(edit->added.size());
  for (const SheetTriangle &triangle : edit->added)
    if (!is_within(new_flaws.emplace_back(judge.flat_flaws(mesh.corners_of(triangle, *edit))),
                   limit))
      return false;

  if (const std::optional<Flaws> guess = guess_without_fit(*edit))
    for (Flaws &own : new_flaws)
      own = {own.size, own.shape, guess->bend, guess->deviation};
  else
    for (std::size_t i = 0; i < new_flaws.size(); ++i)
    {
      new_flaws[i] = judge.all_flaws(edit->added[i], mesh.corners_of(edit->added[i], *edit));
      for (const unsigned int t : edit->removed)
        if (!is_within(new_flaws[i], limit))
          take_worst(limit, fitted_flaws(t));
      if (!is_within(new_flaws[i], limit))
        return false;
    }
  apply(*edit, new_flaws);
  return true;
}

void Remesher::collapse_edges(const double longest, const std::size_t since)
{
  const std::size_t start = clock;
  for (const Edge &edge : edges(since))
  {
    const unsigned int t = mesh.triangle_with(edge[0], edge[1]);
    // An edge that has just grown waits for the next sweep.
    if (t == no_index || length_of(edge) > longest ||
        std::min(changed_at[edge[0]], changed_at[edge[1]]) > start)
      continue;
    const unsigned int side = corner_of(mesh.triangles[t].corners, edge[0]);
    for (const unsigned int kept : {edge[0], edge[1], no_index})
      if (attempt(mesh.collapse(t, side, kept), growth_when_too_long))
        break;
  }
}

void Remesher::coarsen()
{
  const std::vector<Edge> all = edges(0);
  double longest = length_of(all[all.size() / 4]);
  while (longest < sweep_step * demands.longest_side)
  {
    const std::size_t start = clock;
    collapse_edges(longest, 0);
    collapse_edges(longest, start);
    flip_edges(start);
    longest *= sweep_step;
  }
}

void Remesher::flip(const unsigned int t, const unsigned int side)
{
  // Keeps the diagonal of a rectangle from being flipped for ever.
  constexpr double margin = 1e-3;
  const SheetTriangle &own = mesh.triangles[t];
  const unsigned int to = own.corners[next_corner(side)];
  const SheetTriangle &other = mesh.triangles[mesh.triangle_with(to, own.corners[side])];
  const unsigned int back = corner_of(other.corners, to);
  const Corners at = mesh.corners_of(own);
  const Corners beyond = mesh.corners_of(other);
  if (!(cotangent(at, side) + cotangent(beyond, back) > -margin))
    attempt(mesh.flip(t, side), growth_when_too_long);
}

void Remesher::flip_edges(std::size_t since)
{
  for (unsigned int sweep = 0; sweep < most_flip_sweeps && since < clock; ++sweep)
    for (const auto &[from, to] : edges(std::exchange(since, clock)))
      if (const unsigned int t = mesh.triangle_with(from, to); t != no_index)
        if (const unsigned int side = corner_of(mesh.triangles[t].corners, from);
            mesh.triangles[t].curves[side] == no_index)
          flip(t, side);
}

bool Remesher::split(const unsigned int triangle, const unsigned int side, const double fraction)
{
  const Edit edit = mesh.split(triangle, side, fraction);
  std::vector<Flaws> new_flaws;
  for (std::size_t i = 0; i < edit.added.size(); ++i)
  {
    const Corners at = mesh.corners_of(edit.added[i], edit);
    if (!(dot(area_normal(at), area_normal(mesh.corners_of(mesh.triangles[edit.removed[i / 2]]))) >
          0.))
      return false;
    new_flaws.push_back(judge.flat_flaws(at));
  }
  apply(edit, new_flaws);
  return true;
}

/// The side that strays most from its chord, unless the fault is the triangle's size or shape.
unsigned int Remesher::side_to_split(const unsigned int t)
{
  const SheetTriangle &triangle = mesh.triangles[t];
  const Corners at = mesh.corners_of(triangle);
  unsigned int best = longest_side(at);
  // Between two sides on one smooth curve the map has no area, however short they are.
  const bool is_ear =
      triangle.curves[best] == no_index && triangle.curves[next_corner(best)] != no_index &&
      triangle.curves[previous_corner(best)] != no_index && cotangent(at, best) < 0.;
  if (is_ear || flaws[t].size > 1. || flaws[t].shape > shape_to_split)
    return best;
  double distance = 0.;
  const CurvedTriangle curved = judge.fit(triangle, at, distance);
  const auto stray = [&](const unsigned int side)
  {
    const Swell &swell = curved.sides[side];
    return length(swell[0]) + length(swell[1]) + .5 * length(swell[2]) +
           .02 * side_length(at, side);
  };
  for (unsigned int side = 0; side < 3; ++side)
    best = stray(side) > stray(best) ? side : best;
  return best;
}

void Remesher::split_flawed()
{
  for (unsigned int sweep = 0; sweep < most_split_sweeps; ++sweep)
  {
    const std::vector<unsigned int> live = mesh.live_triangles();
    if (live.size() > limits::surface_cells)
      throw InputError("the surface needs more than " + std::to_string(limits::surface_cells) +
                       " curved triangles. Remove its finest details, or raise the tolerance.");
    std::vector<std::pair<double, Edge>> chosen;
    for (const unsigned int t : live)
    {
      if (flaws[t].size <= 1. && fitted_flaws(t).bend <= 1. && flaws[t].deviation <= 1.)
        continue;
      const unsigned int side = side_to_split(t);
      const Edge edge{mesh.triangles[t].corners[side],
                      mesh.triangles[t].corners[next_corner(side)]};
      if (flaws[t].size > 1. || length_of(edge) > shortest_to_split * sheets.deviation)
        chosen.emplace_back(-length_of(edge), edge);
    }
    std::sort(chosen.begin(), chosen.end());
    const std::size_t start = clock;
    for (const auto &[order, edge] : chosen)
      if (const unsigned int t = mesh.triangle_with(edge[0], edge[1]);
          t != no_index &&
          (flaws[t].size > 1. || fitted_flaws(t).bend > 1. || flaws[t].deviation > 1.))
        split(t, corner_of(mesh.triangles[t].corners, edge[0]), .5);
    if (clock == start)
      return;
    flip_edges(start);
  }
}

void Remesher::relax_vertices()
{
  // Of the distortion: less would move vertices for next to nothing.
  constexpr double required_gain = .98;
  for (unsigned int vertex = 0; vertex < mesh.vertices.size(); ++vertex)
    for (const double share : {1., .4})
    {
      const std::optional<Edit> edit = mesh.relax(vertex, share);
      if (!edit)
        break;
      std::array<double, 2> sums{};
      for (const SheetTriangle &triangle : edit->added)
      {
        sums[0] += distortion(mesh.corners_of(triangle));
        sums[1] += distortion(mesh.corners_of(triangle, *edit));
      }
      if (sums[1] < required_gain * sums[0] && attempt(edit))
        break;
    }
}

void Remesher::polish()
{
  relax_vertices();
  flip_edges(0);
  split_flawed();
  // A wide angle that no flip removes is cut in two.
  for (const unsigned int t : mesh.live_triangles())
    if (mesh.triangles[t].sheet != no_index && flaws[t].shape > shape_to_split)
    {
      const Corners at = mesh.corners_of(mesh.triangles[t]);
      const unsigned int side = longest_side(at);
      const Point along = at[next_corner(side)] - at[side];
      if (cotangent(at, side) < -2.)
        split(t, side, dot(at[previous_corner(side)] - at[side], along) / dot(along, along));
    }
  relax_vertices();
  flip_edges(0);
}
} // namespace amphase
