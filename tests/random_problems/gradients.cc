#include "random_problems/draw.h"

namespace amphase::test
{
namespace
{
/// A point source in water whose sound speed is linear in the height, from a few wavelengths to
/// ten thousand across. The closed form is from Pekeris, J. Acoust. Soc. Am. 18, 295 (1946).
Draw gradient(Dice &dice)
{
  constexpr double speed = 1500.;
  constexpr double density = 1000.;
  constexpr double flow = 1e-3;
  Draw draw;
  draw.dimension = Dimension::axisymmetric;
  const double range = dice.log_uniform(10., 10000.);
  const double height = range * dice.log_uniform(0.2, 2.);
  const Point source(0., dice.chance(0.3) ? 0. : dice.uniform(-0.3, 0.3) * height);
  draw.frequency = dice.log_uniform(10., 10000.) * speed / range;
  // Steeper, and rays would leave the domain and come back, which a layer does not model.
  const double steepest = 0.1 * speed * std::min(height / range, range / height) / range;
  const double slope = (dice.chance(0.5) ? 1. : -1.) * steepest * dice.log_uniform(0.03, 1.);

  const double omega = 2. * pi * draw.frequency;
  const double order = std::sqrt(std::pow(omega / slope, 2) - 0.25);
  const auto depth = [=](const Point &x) { return (speed + slope * x[1]) / std::abs(slope); };
  draw.pressure = [=](const Point &x)
  {
    const double direct = length(x - source);
    const double image = std::hypot(x[0], depth(x) + depth(source));
    return Complex(0., omega * density * flow) *
           std::polar(std::sqrt(depth(x) * depth(source)) / (2. * pi * direct * image),
                      -2. * order * std::atanh(direct / image));
  };
  draw.power = omega * density * flow * flow * order / (8. * pi * depth(source));
  draw.parameters =
      section("Geometry", {"Domain = box", text("Domain size = ", 2. * range, ", ", height)}) +
      section("Medium",
              {text("Sound speed = ", speed, " + (", slope, ")*y"), text("Density = ", density)}) +
      section("Source projector",
              {text("Position = 0, ", source[1]), text("Volume velocity = ", flow)}) +
      section("Boundary outer", {"Type = pml"});
  draw.samples = box_samples(draw.dimension, {0., -height / 2.}, {range, height / 2.}, source);
  draw.far_probes = points_between({0.7 * range, -height / 2.}, {range, height / 2.});
  return draw;
}

const bool is_added = add_family("gradients", gradient);
} // namespace
} // namespace amphase::test
