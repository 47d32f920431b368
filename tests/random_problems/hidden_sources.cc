#include "random_problems/draw.h"

#include <amphase/base/registry.h>
#include <amphase/model/boundary_condition.h>

namespace amphase::test
{
namespace
{
constexpr double radius = 0.1;

/// The closed form of the latest draw; no expression can write a Hankel function.
std::function<Complex(const Point &)> held_pressure;

class HeldPressure : public PressureCondition
{
public:
  static void declare_parameters(ParameterSchema &) {}
  HeldPressure(const ParameterSection &, const Context &) {}

  Polar pressure(const BoundaryPoint &point) const override
  {
    const Complex value = held_pressure(point.position);
    return {std::abs(value), std::arg(value)};
  }
};

AMPHASE_REGISTER(BoundaryCondition, HeldPressure, "held", "The pressure of a closed form.");

Complex monopole(const Dimension dimension, const double wavenumber, const double distance)
{
  const double phase = wavenumber * distance;
  if (dimension != Dimension::planar)
    return std::polar(1. / (4. * pi * distance), -phase);
  return Complex(0., -0.25) * Complex(::j0(phase), -::y0(phase));
}

/// A ball is held at the field of one to four point sources within half its radius.
Draw hidden_sources(Dice &dice)
{
  Draw draw;
  const Dimension dimension = draw.dimension =
      std::array{Dimension::planar, Dimension::axisymmetric, Dimension::spatial}[dice.below(3)];
  const double k = dice.log_uniform(0.1, dimension == Dimension::spatial ? 10. : 100.) / radius;
  draw.frequency = k * air_speed / (2. * pi);
  std::vector<std::pair<Point, Complex>> sources;
  for (const std::size_t count = 1 + dice.below(4); sources.size() < count;)
  {
    Point place;
    for (unsigned int d = dimension == Dimension::axisymmetric ? 1 : 0;
         d < coordinate_count(dimension); ++d)
      place[d] = dice.uniform(-1., 1.);
    const double strength = dice.uniform(0.1, 1.);
    if (length(place) < 1.)
      sources.emplace_back(0.5 * radius * place, std::polar(strength, dice.uniform(0., 2. * pi)));
  }

  draw.pressure = held_pressure = [=](const Point &position)
  {
    Complex sum;
    for (const auto &[place, strength] : sources)
      sum += strength * monopole(dimension, k, length(position - place));
    return sum;
  };
  const Complex spreading = dimension == Dimension::planar
                                ? std::polar(1. / std::sqrt(8. * pi * k), -pi / 4.)
                                : 1. / (4. * pi);
  draw.far_field = [=](const Point &direction)
  {
    Complex sum;
    for (const auto &[place, strength] : sources)
      sum += strength * std::polar(1., k * dot(direction, place));
    return spreading * sum;
  };
  // Each source works against the part of every field that is regular at its place.
  for (const auto &[place, strength] : sources)
    for (const auto &[other_place, other_strength] : sources)
      draw.power -= std::real(strength * std::conj(other_strength)) *
                    monopole(dimension, k, length(place - other_place) + 1e-12).imag() /
                    (2. * k * air_speed * air_density);
  draw.parameters = section("Geometry", {"Body = ball", "Body size = 0.2", "Domain size = 1"}) +
                    air_section() + section("Boundary body", {"Type = held"}) +
                    section("Boundary outer", {"Type = pml"});
  draw.samples = shell_samples(dimension, radius, 0.5);
  draw.far_probes = points_round(dimension, 10.);
  return draw;
}

const bool is_added = add_family("hidden-sources", hidden_sources);
} // namespace
} // namespace amphase::test
