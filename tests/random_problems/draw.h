#pragma once

#include <amphase/base/types.h>

#include <functional>
#include <map>
#include <optional>
#include <random>
#include <sstream>
#include <vector>

namespace amphase::test
{
/// The same numbers with every standard library, which its distributions do not promise.
class Dice
{
public:
  explicit Dice(const unsigned int seed) : engine(seed) {}

  double uniform(const double low = 0., const double high = 1.)
  {
    return low + (high - low) * static_cast<double>(engine()) / 4294967296.;
  }
  double log_uniform(const double low, const double high)
  {
    return low * std::pow(high / low, uniform());
  }
  bool chance(const double probability) { return uniform() < probability; }
  unsigned int below(const unsigned int count) { return engine() % count; }

private:
  std::mt19937 engine;
};

/// A point of a quadrature rule over the fluid.
struct Sample
{
  Point position;
  double weight = 1.;
};

/// A random problem with its closed form.
struct Draw
{
  /// A parameter file without `Dimension`, `Frequencies`, the tolerance and the probes.
  std::string parameters;
  /// The files that it names, by name.
  std::map<std::string, std::string> files;
  Dimension dimension = Dimension::planar;
  double frequency = 0.;
  /// With an incident wave, the scattered pressure.
  std::function<Complex(const Point &)> pressure;
  /// What the total pressure has beside that; unset without an incident wave.
  std::function<Complex(const Point &)> incident;
  /// By direction, about the origin; unset where there is no exterior field.
  std::function<Complex(const Point &)> far_field;
  std::vector<Sample> samples;
  /// Outside the mesh where the field is known there, and otherwise far from the sources.
  std::vector<Point> far_probes;
  /// The field of summary.json that holds the power, and its exact value.
  std::string power_name = "radiated_power";
  double power = 0.;

  Complex total_pressure(const Point &position) const
  {
    return pressure(position) + (incident ? incident(position) : 0.);
  }
};

struct Family
{
  std::string name;
  std::function<Draw(Dice &)> draw;
};

std::vector<Family> &families();

/// For a family's file to call as it is loaded.
bool add_family(const std::string &name, const std::function<Draw(Dice &)> &draw);

/// Its arguments one after another, numbers in full.
template <typename... Parts>
std::string text(const Parts &...parts)
{
  std::ostringstream stream;
  stream.precision(17);
  (stream << ... << parts);
  return stream.str();
}

/// A section of a parameter file, from lines of the form "Key = value".
std::string section(const std::string &name, const std::vector<std::string> &lines);

inline constexpr double air_speed = 343.;
inline constexpr double air_density = 1.25;
std::string air_section();

/// A rule over a box, denser towards `focus`, where the field may be singular.
std::vector<Sample> box_samples(Dimension dimension, const Point &lower, const Point &upper,
                                const Point &focus);
/// A rule between two spheres or circles about the origin.
std::vector<Sample> shell_samples(Dimension dimension, double inner_radius, double outer_radius);
/// Points spread evenly over a sphere or circle about the origin.
std::vector<Point> points_round(Dimension dimension, double radius);
/// Points along the line between two, without its ends.
std::vector<Point> points_between(const Point &first, const Point &last);
} // namespace amphase::test
