#include "geometry/gmsh_program/kinks.h"

#include "geometry/angles.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <set>

namespace amphase
{
namespace
{
/// In radians, at one sample; a kink of twice this is always found, since two samples may share it.
/// Each kink costs a node. One that is missed is smoothed, which the estimate counts.
constexpr double least_turn = .01;
/// A notch is missed if it fits between two of these and the curve is straight around it.
constexpr unsigned int first_samples = 1021;
/// Of a curve's length, and of its distance from the origin, where round-off sets in.
constexpr double precision = 1e-11;
constexpr double round_off = 1e-12;
/// In resolutions. One kink shows as turns at neighbouring samples; more would merge real ones.
constexpr double kink_width = 100.;
/// Samples nearer than the resolution over this are one point, where the curve stands still.
constexpr double standstill_divisor = 8.;

struct Sample
{
  double parameter;
  Point position;
};

double turn_at(const std::vector<Sample> &samples, const std::size_t i)
{
  if (i == 0 || i + 1 == samples.size())
    return 0.;
  const Point before = samples[i].position - samples[i - 1].position;
  const Point after = samples[i + 1].position - samples[i].position;
  return angle_between(before, after);
}

/// Halves the chords on both sides of every turn. On a smooth curve the turns then vanish; at a
/// kink they stay, and close in on it.
class KinkSearch
{
public:
  KinkSearch(std::function<Point(double)> curve, const double start, const double end)
      : curve(std::move(curve))
  {
    double size = 0.;
    for (unsigned int i = 0; i <= first_samples; ++i)
    {
      samples.push_back(sample_at(start + (end - start) * i / first_samples));
      size += length(samples[i].position - samples[std::max(i, 1U) - 1].position);
      resolution = std::max(resolution, round_off * length(samples[i].position));
    }
    resolution += precision * size;
    // Each round halves the parameter's steps, of which a double has no more to give.
    for (int round = 0; round < std::numeric_limits<double>::digits && refine(); ++round)
      continue;
  }

  std::vector<double> kinks() const
  {
    const double reach = kink_width * resolution;
    std::vector<double> found;
    Point last = samples.front().position;
    for (std::size_t i = 0; i < samples.size(); ++i)
      if (turn_at(samples, i) > least_turn && length(samples[i].position - last) > reach &&
          length(samples[i].position - samples.back().position) > reach)
      {
        found.push_back(samples[i].parameter);
        last = samples[i].position;
      }
    return found;
  }

private:
  Sample sample_at(const double parameter) const { return {parameter, curve(parameter)}; }

  /// Returns false if there was nothing to halve.
  bool refine()
  {
    // A repeated point makes the curve stand still, and leaves chords with no direction.
    samples.erase(
        std::unique(samples.begin(), samples.end(),
                    [&](const Sample &a, const Sample &b)
                    { return length(a.position - b.position) <= resolution / standstill_divisor; }),
        samples.end());
    std::vector<Sample> finer{samples.front()};
    for (std::size_t i = 1; i < samples.size(); ++i)
    {
      if (length(samples[i].position - samples[i - 1].position) > resolution &&
          std::max(turn_at(samples, i - 1), turn_at(samples, i)) > least_turn)
        finer.push_back(halfway(samples[i - 1], samples[i]));
      finer.push_back(samples[i]);
    }
    std::swap(samples, finer);
    return samples.size() > finer.size();
  }

  /// In the middle of the parameters, or of those on which the curve moves.
  Sample halfway(Sample first, Sample second) const
  {
    const double chord = length(second.position - first.position);
    const std::array<Point, 2> ends{{first.position, second.position}};
    Sample middle = first;
    for (int step = 0; step < std::numeric_limits<double>::digits; ++step)
    {
      middle = sample_at((first.parameter + second.parameter) / 2.);
      if (length(middle.position - ends[0]) < chord / 4.)
        first = middle;
      else if (length(middle.position - ends[1]) < chord / 4.)
        second = middle;
      else
        break;
    }
    return middle;
  }

  std::function<Point(double)> curve;
  std::vector<Sample> samples;
  double resolution = 0.;
};

bool may_have_kinks(const int dimension, const int entity)
{
  static const std::set<std::string> smooth{"Circle", "Ellipse", "Plane", "Cylinder",
                                            "Sphere", "Cone",    "Torus"};
  const std::string type = type_of(dimension, entity);
  const bool has_geometry = !is_discrete(dimension, entity) && type.rfind("Boundary", 0) != 0 &&
                            type.rfind("Partition", 0) != 0 && type.rfind("Ghost", 0) != 0;
  return has_geometry && smooth.count(type) == 0;
}

/// A crease runs along a parameter line, so one line across the surface meets them all.
Kinks kinks_of(const int dimension, const int entity)
{
  const ParameterBox box = bounds_of(dimension, entity);
  Kinks kinks;
  for (int axis = 0; axis < dimension; ++axis)
  {
    const auto line = [&](const double parameter)
    {
      Parameters at{};
      at[axis] = parameter;
      at[1 - axis] = (box.lower[1 - axis] + box.upper[1 - axis]) / 2.;
      return position_on(dimension, entity, at);
    };
    kinks[axis] = KinkSearch(line, box.lower[axis], box.upper[axis]).kinks();
  }
  return kinks;
}
} // namespace

ModelKinks find_model_kinks()
{
  ModelKinks all;
  for (const int dimension : {1, 2})
    for (const int entity : entities_of(dimension))
      if (may_have_kinks(dimension, entity))
        if (const Kinks kinks = kinks_of(dimension, entity); kinks != Kinks())
          all[{dimension, entity}] = kinks;
  return all;
}
} // namespace amphase
