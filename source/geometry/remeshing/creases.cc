#include "geometry/remeshing/creases.h"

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
/// Of the body's size. Wider facets are its shape, however they are tilted.
constexpr double widest_grain = .04;
/// Over the median kink. Normal noise passes the angle once in 20,000 edges.
constexpr double noise_angle_factor = 6.;
constexpr double noise_deviation_factor = 12.;
/// In facets: how far a chain of kinks must reach on a noisy scan.
constexpr double facets_per_grain = 6.;
constexpr std::size_t most_samples = 20000;

/// Of values with weights.
double median(std::vector<std::array<double, 2>> entries)
{
  std::sort(entries.begin(), entries.end());
  double rest = 0.;
  for (const auto &entry : entries)
    rest += entry[1] / 2.;
  for (const auto &[value, weight] : entries)
    if (rest -= weight; rest <= 0.)
      return value;
  return 0.;
}
} // namespace

CreaseRule::CreaseRule(const FacetedSurface &surface, const Adjacency &adjacency,
                       const double deviation)
    : surface(surface), adjacency(adjacency), allowed_deviation(deviation),
      sharp_angle(usual_sharp_angle)
{
  if (surface.bends.empty())
    measure_noise();
}

CreaseRule::Kink CreaseRule::kink_at(const unsigned int triangle, const unsigned int side) const
{
  const Corners at = surface.corners_of(surface.triangles[triangle]);
  const Point own = area_normal(at);
  const Point other =
      area_normal(surface.corners_of(surface.triangles[adjacency.across(triangle, side)]));
  return {angle_between(own, other), std::min(length(own), length(other)) / side_length(at, side)};
}

/// Noise bends a facet's sides both ways, and a convex shape only one. So the typical kink is taken
/// from the lesser of each facet's largest outward and inward ones.
void CreaseRule::measure_noise()
{
  const double widest = widest_grain * surface.bounds().diagonal();
  std::vector<std::array<double, 2>> angles;
  std::vector<std::array<double, 2>> widths;
  for (unsigned int t = 0; t < surface.triangles.size();
       t += 1 + surface.triangles.size() / most_samples)
  {
    const Corners at = surface.corners_of(surface.triangles[t]);
    const Point normal = area_normal(at);
    const double longest = side_length(at, longest_side(at));
    std::array<double, 3> kinks{};
    for (unsigned int side = 0; side < 3 && longest < widest; ++side)
      if (const unsigned int other = adjacency.across(t, side); other != no_index)
        kinks[side] = std::copysign(
            kink_at(t, side).angle,
            dot(normal, centroid(surface.corners_of(surface.triangles[other])) - at[0]));
    const auto [inward, outward] = std::minmax_element(kinks.begin(), kinks.end());
    angles.push_back({std::max(0., std::min(-*inward, *outward)), length(normal)});
    widths.push_back({length(normal) / longest, length(normal)});
  }
  // That lesser one is about half of the median kink.
  const double angle = 2. * median(angles);
  const double width = median(widths);
  const double noise = noise_deviation_factor * distance_per_kink * angle * width;
  if (noise > allowed_deviation || noise_angle_factor * angle > sharp_angle)
    grain = facets_per_grain * width;
  allowed_deviation = std::max(allowed_deviation, noise);
  sharp_angle = std::max(sharp_angle, std::min(noise_angle_factor * angle, pi / 2.5));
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
