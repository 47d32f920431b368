#include "geometry/remeshing/creases.h"

#include "geometry/angles.h"
#include "geometry/remeshing/noise.h"

#include <algorithm>
#include <map>

namespace amphase
{
namespace
{
/// Sharper kinks are kept whatever it costs. A circle of twelve sides stays below it.
constexpr double usual_sharp_angle = 35. * pi / 180.;
/// The root mean square distance of chords from the arc that fits them best, over their length
/// times the angle between them.
constexpr double distance_per_kink = 1. / 27.;
/// In heights of the noise: the deviation that a fit through noisy vertices keeps within.
constexpr double deviation_by_noise = 2.2;
/// In its slopes: the kink that noise seldom passes. Beyond the angle, all count.
constexpr double kink_by_noise = 8.;
constexpr double sharpest_noise = 75. * pi / 180.;
/// In facets: how far a chain of kinks must reach on a noisy scan.
constexpr double facets_per_grain = 12.;
} // namespace

CreaseRule::CreaseRule(const FacetedSurface &surface, const Adjacency &adjacency,
                       const double deviation)
    : surface(surface), adjacency(adjacency), allowed_deviation(deviation),
      sharp_angle(usual_sharp_angle)
{
  const Noise noise = measure_noise(surface, adjacency);
  allowed_deviation = std::max(deviation, deviation_by_noise * noise.height);
  if (kink_by_noise * noise.height > .5 * sharp_angle * noise.width)
  {
    sharp_angle =
        std::clamp(kink_by_noise * noise.height / noise.width, sharp_angle, sharpest_noise);
    grain = facets_per_grain * noise.width;
  }
}

CreaseRule::Kink CreaseRule::kink_at(const unsigned int triangle, const unsigned int side) const
{
  const Corners at = surface.corners_of(surface.triangles[triangle]);
  const Point own = area_normal(at);
  const Point other =
      area_normal(surface.corners_of(surface.triangles[adjacency.across(triangle, side)]));
  return {angle_between(own, other), std::min(length(own), length(other)) / side_length(at, side)};
}

bool CreaseRule::is_kept(const Kink &kink, const bool is_curved) const
{
  return kink.angle > sharp_angle ||
         (!is_curved && distance_per_kink * kink.angle * kink.width > allowed_deviation);
}

bool CreaseRule::is_corner(const Point &before, const Point &after, const bool is_curved) const
{
  return is_kept({angle_between(before, after), std::min(length(before), length(after))},
                 is_curved);
}

std::vector<std::array<bool, 3>> CreaseRule::creases() const
{
  const std::vector<SurfaceTriangle> &triangles = surface.triangles;
  std::vector<std::array<bool, 3>> is_crease(triangles.size());
  std::vector<std::array<unsigned int, 2>> kinks;
  Clusters chains(surface.vertices.size());
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
    {
      const SurfaceTriangle &own = triangles[t];
      const unsigned int other = adjacency.across(t, side);
      if (other == no_index || own.patch != triangles[other].patch ||
          own.face != triangles[other].face)
        is_crease[t][side] = true;
      else if (is_kept(kink_at(t, side), own.bend != no_index || triangles[other].bend != no_index))
      {
        kinks.push_back({t, side});
        chains.join(own.corners[side], own.corners[next_corner(side)]);
      }
    }
  std::map<unsigned int, Bounds> reaches;
  for (const auto &[t, side] : kinks)
    reaches[chains.of(triangles[t].corners[side])].add(
        surface.vertices[triangles[t].corners[side]]);
  for (const auto &[t, side] : kinks)
    if (reaches.at(chains.of(triangles[t].corners[side])).diagonal() >= grain)
    {
      // Round-off must not make an edge a crease from one side only.
      const unsigned int other = adjacency.across(t, side);
      is_crease[t][side] = true;
      is_crease[other][corner_of(triangles[other].corners,
                                 triangles[t].corners[next_corner(side)])] = true;
    }
  return is_crease;
}
} // namespace amphase
