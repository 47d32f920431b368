#include "random_problems/draw.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
/// One or two point sources beside a rigid or soft ball, solved as a sum of arrivals.
Draw echo(Dice &dice)
{
  Draw draw;
  const bool is_planar = dice.chance(0.5);
  draw.dimension = is_planar ? Dimension::planar : Dimension::axisymmetric;
  const double radius = dice.log_uniform(0.01, 10.);
  const double k = dice.log_uniform(15., 30.) / radius;
  const double reach = radius * dice.uniform(4., 6.);
  const bool is_rigid = dice.chance(0.5);
  draw.frequency = k * air_speed / (2. * pi);

  std::vector<Point> sources;
  for (unsigned int count = 1 + dice.below(2); sources.size() < count;)
  {
    const double angle = is_planar ? dice.uniform(-1., 1.) : 0.;
    const double distance = (sources.empty() ? 1. : -1.) * radius * dice.uniform(2., 3.);
    sources.emplace_back(distance * std::sin(angle), distance * std::cos(angle));
  }
  // The factor on `point_wave` for a unit flow.
  const double omega_rho = k * air_speed * air_density;
  const Complex strength = is_planar ? omega_rho / 4. : imaginary_unit * omega_rho / (4. * pi);
  PartialWaves waves(draw.dimension, k, radius);
  for (const Point &source : sources)
    waves.scatter_point_wave(source, 1., is_rigid);
  draw.pressure = [=, dimension = draw.dimension](const Point &position)
  {
    Complex sum = waves.pressure(position);
    for (const Point &source : sources)
      if (const double distance = length(position - source); distance > 0.)
        sum += point_wave(dimension, k, distance);
    return strength * sum;
  };

  draw.parameters = section("Geometry", {"Body = ball", text("Body size = ", 2. * radius),
                                         text("Domain size = ", 2. * reach)}) +
                    air_section() +
                    (is_rigid ? section("Boundary body", {"Type = rigid"})
                              : section("Boundary body", {"Type = pressure", "Amplitude = 0"})) +
                    section("Boundary outer", {"Type = pml"}) +
                    section("Solver", {"Split into arrivals = always"});
  for (const Point &source : sources)
  {
    draw.parameters +=
        section(source[1] > 0. ? "Source upper" : "Source lower",
                {text("Position = ", source[0], ", ", source[1]), "Volume velocity = 1"});
    draw.power += 0.5 * (draw.pressure(source).real() +
                         (is_planar ? omega_rho / 4. : omega_rho * k / (4. * pi)));
  }
  draw.samples = shell_samples(draw.dimension, 1.001 * radius, reach);
  draw.far_probes = points_round(draw.dimension, 3. * reach);
  return draw;
}

const bool is_added = add_family("echoes", echo);
} // namespace
} // namespace amphase::test
