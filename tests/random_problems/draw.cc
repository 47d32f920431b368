#include "random_problems/draw.h"

#include <algorithm>

namespace amphase::test
{
namespace
{
constexpr int sample_count = 600;
constexpr int far_probe_count = 24;

/// The additive recurrence on the root of x⁴ = x + 1, which fills the unit cube evenly.
Point even_point(const int index)
{
  constexpr double root = 1.2207440846057596;
  Point point;
  for (unsigned int d = 0; d < 3; ++d)
    point[d] = std::fmod(0.5 + index / std::pow(root, d + 1), 1.);
  return point;
}

/// Equal areas of the unit square give equal shares of all directions.
Point direction_at(const Dimension dimension, const double u, const double v)
{
  if (dimension == Dimension::planar)
    return {std::cos(2. * pi * u), std::sin(2. * pi * u)};
  const double height = 2. * u - 1.;
  const double radius = std::sqrt(1. - height * height);
  if (dimension == Dimension::axisymmetric)
    return {radius, height};
  return {radius * std::cos(2. * pi * v), height, radius * std::sin(2. * pi * v)};
}
} // namespace

std::vector<Family> &families()
{
  static std::vector<Family> all;
  return all;
}

bool add_family(const std::string &name, const std::function<Draw(Dice &)> &draw)
{
  families().push_back({name, draw});
  return true;
}

std::string section(const std::string &name, const std::vector<std::string> &lines)
{
  std::string result = "subsection " + name + "\n";
  for (const std::string &line : lines)
    result += "  set " + line + "\n";
  return result + "end\n";
}

std::string air_section()
{
  return section("Medium", {text("Sound speed = ", air_speed), text("Density = ", air_density)});
}

std::vector<Sample> box_samples(const Dimension dimension, const Point &lower, const Point &upper,
                                const Point &focus)
{
  std::vector<Sample> samples(sample_count);
  for (int index = 0; index < sample_count; ++index)
  {
    Sample &sample = samples[index];
    for (unsigned int d = 0; d < coordinate_count(dimension); ++d)
    {
      // The offset from the focus is t |t|, with t spread evenly.
      const double first = -std::sqrt(focus[d] - lower[d]);
      const double t = first + (std::sqrt(upper[d] - focus[d]) - first) * even_point(index + 1)[d];
      sample.position[d] = focus[d] + t * std::abs(t);
      sample.weight *= std::abs(t);
    }
    if (dimension == Dimension::axisymmetric)
      sample.weight *= sample.position[0];
  }
  return samples;
}

std::vector<Sample> shell_samples(const Dimension dimension, const double inner_radius,
                                  const double outer_radius)
{
  std::vector<Sample> samples;
  for (int index = 1; index <= sample_count; ++index)
  {
    const Point unit = even_point(index);
    const double radius = inner_radius * std::pow(outer_radius / inner_radius, unit[0]);
    samples.push_back({radius * direction_at(dimension, unit[1], unit[2]),
                       std::pow(radius, dimension == Dimension::planar ? 2 : 3)});
  }
  return samples;
}

std::vector<Point> points_round(const Dimension dimension, const double radius)
{
  constexpr double golden_share = 0.6180339887498949;
  std::vector<Point> points(far_probe_count);
  for (int index = 0; index < far_probe_count; ++index)
    points[index] =
        radius * direction_at(dimension, (index + 0.5) / far_probe_count, golden_share * index);
  return points;
}

std::vector<Point> points_between(const Point &first, const Point &last)
{
  std::vector<Point> points(far_probe_count);
  for (int index = 0; index < far_probe_count; ++index)
    points[index] = first + ((index + 0.5) / far_probe_count) * (last - first);
  return points;
}
} // namespace amphase::test
