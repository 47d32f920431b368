#include "mesh/bisection.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of a part's weight: the search for a cut ends when it is this near, or after so many halvings.
constexpr double weight_tolerance = 0.002;
constexpr int most_halvings = 36;
/// A cut leans by this slope, so that it also divides points that lie in one plane.
constexpr double lean = 1e-3;
/// Spreads that differ by less count as equal, so that round-off does not choose the axis.
constexpr double equal_spread = 1e-6;

/// The search for the plane that divides the points of some consecutive parts.
struct Cut
{
  /// `moments` are the weight, and its first and second moments along the three axes.
  Cut(const double *moments, const int part_count) : lower_parts(part_count / 2)
  {
    const double weight = moments[0];
    if (lower_parts == 0 || weight == 0.)
      return;
    const Point mean = Point(moments[1], moments[2], moments[3]) / weight;
    double variance = 0.;
    unsigned int axis = 0;
    for (unsigned int d = 0; d < 3; ++d)
      if (const double own = moments[4 + d] / weight - mean[d] * mean[d];
          own > (1. + equal_spread) * variance)
      {
        variance = own;
        axis = d;
      }
    normal[axis] = 1.;
    normal[(axis + 1) % 3] = lean;
    normal[(axis + 2) % 3] = lean * lean;
    // By Cantelli's inequality, a third of the weight lies on each side within these.
    low = dot(normal, mean) - 2. * std::sqrt(variance);
    high = dot(normal, mean) + 2. * std::sqrt(variance);
    wanted = weight * lower_parts / part_count;
    tolerance = weight_tolerance * weight / part_count;
  }

  bool is_below(const Point &point) const { return dot(normal, point) < 0.5 * (low + high); }

  /// Takes the weight below the present plane. False if the plane may stay.
  bool move(const double below)
  {
    if (std::abs(below - wanted) <= tolerance)
      return false;
    (below < wanted ? low : high) = 0.5 * (low + high);
    return true;
  }

  int lower_parts;
  Point normal;
  double low = 0.;
  double high = 0.;
  double wanted = 0.;
  double tolerance = 0.;
};
} // namespace

std::vector<int> bisect(const Communicator &communicator, const std::vector<WeightedPoint> &points,
                        const int part_count)
{
  // All groups of parts are halved at once. Each is known by its first part.
  std::vector<int> groups(points.size());
  std::vector<int> sizes(part_count);
  sizes[0] = part_count;
  while (*std::max_element(sizes.begin(), sizes.end()) > 1)
  {
    constexpr std::size_t moment_count = 7;
    std::vector<double> moments(moment_count * part_count);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      const auto &[position, weight] = points[i];
      double *own = &moments[moment_count * groups[i]];
      own[0] += weight;
      for (unsigned int d = 0; d < 3; ++d)
      {
        own[1 + d] += weight * position[d];
        own[4 + d] += weight * position[d] * position[d];
      }
    }
    communicator.sum(moments);
    std::vector<Cut> cuts;
    cuts.reserve(part_count);
    for (int group = 0; group < part_count; ++group)
      cuts.emplace_back(&moments[moment_count * group], sizes[group]);

    for (int halving = 0; halving < most_halvings; ++halving)
    {
      std::vector<double> below(part_count);
      for (std::size_t i = 0; i < points.size(); ++i)
        below[groups[i]] += cuts[groups[i]].is_below(points[i].position) ? points[i].weight : 0.;
      communicator.sum(below);
      bool has_moved = false;
      for (int group = 0; group < part_count; ++group)
        has_moved = cuts[group].move(below[group]) || has_moved;
      if (!communicator.any(has_moved))
        break;
    }

    for (std::size_t i = 0; i < points.size(); ++i)
      if (const Cut &cut = cuts[groups[i]]; !cut.is_below(points[i].position))
        groups[i] += cut.lower_parts;
    for (int group = 0; group < part_count; ++group)
      if (const int lower = cuts[group].lower_parts; lower > 0)
      {
        sizes[group + lower] = sizes[group] - lower;
        sizes[group] = lower;
      }
  }
  return groups;
}
} // namespace amphase
