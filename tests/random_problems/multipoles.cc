#include "random_problems/draw.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
/// Pₙ(cos θ), or cos nθ in the plane, as an expression in the normal.
std::string shape_of(const unsigned int order, const Point &axis, const Dimension dimension)
{
  const bool planar = dimension == Dimension::planar;
  const std::string c = text("((", axis[0], ")*nx + (", axis[1], ")*ny + (", axis[2], ")*nz)");
  return std::array{text("1"), c, planar ? text("2*", c, "^2 - 1") : text("1.5*", c, "^2 - 0.5"),
                    planar ? text("4*", c, "^3 - 3*", c) : text("2.5*", c, "^3 - 1.5*", c)}
      .at(order);
}

/// A ball whose velocity or pressure is that of one multipole, up to an octupole or in space a
/// quadrupole, for ka from 0.01 to 1. Its domain is tight or wide, round or square.
Draw multipole(Dice &dice)
{
  constexpr double impedance = air_speed * air_density;
  Draw draw;
  draw.dimension = dice.chance(0.12)  ? Dimension::spatial
                   : dice.chance(0.5) ? Dimension::planar
                                      : Dimension::axisymmetric;
  const bool spatial = draw.dimension == Dimension::spatial;
  const double radius = dice.log_uniform(0.01, 1.);
  const double k = dice.log_uniform(0.01, 1.) / radius;
  const double reach = radius * dice.log_uniform(1.5, spatial ? 4. : 50.);
  const unsigned int order = dice.chance(0.1) ? 0 : 1 + dice.below(spatial ? 2 : 3);
  const bool is_held = dice.chance(0.4);
  const bool is_square = !spatial && dice.chance(0.5);
  const Point axis = draw.dimension == Dimension::axisymmetric
                         ? Point(0., 1.)
                         : points_round(draw.dimension, 1.).at(dice.below(24));

  PartialWaves waves(draw.dimension, k, radius);
  if (is_held)
    waves.add_pressure(order, axis, 1.);
  else
    waves.add_velocity(order, axis, 1., impedance);
  draw.frequency = k * air_speed / (2. * pi);
  draw.pressure = [=](const Point &position) { return waves.pressure(position); };
  draw.far_field = [=](const Point &direction) { return waves.far_field(direction); };
  draw.power = waves.power(impedance);
  draw.parameters =
      section("Geometry",
              {"Body = ball", text("Body size = ", 2. * radius),
               is_square ? "Domain = box" : "Domain = ball", text("Domain size = ", 2. * reach)}) +
      air_section() +
      section("Boundary body", {is_held ? "Type = pressure" : "Type = velocity",
                                "Real part = " + shape_of(order, axis, draw.dimension)}) +
      section("Boundary outer", {"Type = pml"});
  draw.samples = shell_samples(draw.dimension, radius, reach);
  draw.far_probes = points_round(draw.dimension, 2. * reach + dice.log_uniform(1., 100.) / k);
  return draw;
}

const bool is_added = add_family("multipoles", multipole);
} // namespace
} // namespace amphase::test
