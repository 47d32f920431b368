#include "random_problems/draw.h"
#include "support/cut_balls.h"
#include "support/partial_waves.h"

namespace amphase::test
{
namespace
{
/// The plane on which a coordinate is zero.
struct Cut
{
  Point image_of(Point point) const
  {
    point[coordinate] = -point[coordinate];
    return point;
  }

  unsigned int coordinate;
  std::string type;
};

/// Where a wave comes from, and its amplitude.
using Arrival = std::pair<Point, double>;

/// A unit vector on the meshed side of the cuts, which lies in most of those that are symmetry
/// planes.
Point draw_bearing(Dice &dice, const Dimension dimension, const std::vector<Cut> &cuts)
{
  if (dimension == Dimension::axisymmetric)
    return {0., 1.};
  Point bearing(dice.uniform(0.2, 1.), 0.);
  bearing[1] = dice.uniform(0.2, 1.);
  bearing[2] = dimension == Dimension::spatial ? dice.uniform(0.2, 1.) : 0.;
  for (const Cut &cut : cuts)
    if (cut.type == "symmetry" && dice.chance(0.8) && bearing[cut.coordinate] != length(bearing))
      bearing[cut.coordinate] = 0.;
  return bearing / length(bearing);
}

std::vector<Arrival> with_images(const Point &bearing, const std::vector<Cut> &cuts)
{
  std::vector<Arrival> arrivals{{bearing, 1.}};
  for (const Cut &cut : cuts)
    if (cut.type != "symmetry" || bearing[cut.coordinate] != 0.)
      for (const auto &[from, amplitude] : std::vector(arrivals))
        arrivals.emplace_back(cut.image_of(from), cut.type == "pressure" ? -amplitude : amplitude);
  return arrivals;
}

std::string wall_section(const std::string &name, const std::string &type)
{
  return type == "pressure" ? section("Boundary " + name, {"Type = pressure", "Amplitude = 0"})
                            : section("Boundary " + name, {"Type = " + type});
}

/// A rigid or soft ball in a plane or point wave, cut by a symmetry plane and perhaps by a second
/// one, a rigid ground or a sea surface.
Draw cut_scatterer(Dice &dice)
{
  Draw draw;
  draw.dimension = dice.chance(0.12)   ? Dimension::spatial
                   : dice.chance(0.15) ? Dimension::axisymmetric
                                       : Dimension::planar;
  const bool spatial = draw.dimension == Dimension::spatial;
  const double radius = dice.log_uniform(0.01, 10.);
  const double k = dice.log_uniform(0.05, spatial ? 2. : 20.) / radius;
  const double reach = radius * dice.uniform(1.5, 3.);
  std::vector<Cut> cuts{{1, "symmetry"}};
  if (spatial || (draw.dimension == Dimension::planar && dice.chance(0.5)))
    cuts.push_back({0, std::array{"symmetry", "rigid", "pressure"}.at(dice.below(3))});
  const Point bearing = draw_bearing(dice, draw.dimension, cuts);
  const double distance = dice.chance(0.4) ? reach * dice.log_uniform(1.5, 100.) : 0.;
  const bool is_rigid = dice.chance(0.6);

  PartialWaves waves(draw.dimension, k, radius);
  for (const auto &[from, amplitude] : with_images(bearing, cuts))
    if (distance > 0.)
      waves.scatter_point_wave(distance * from, amplitude, is_rigid);
    else
      waves.scatter_plane_wave(-from, amplitude, is_rigid);
  draw.frequency = k * air_speed / (2. * pi);
  draw.pressure = [=](const Point &position) { return waves.pressure(position); };
  draw.far_field = [=](const Point &direction) { return waves.far_field(direction); };
  draw.incident = [=, dimension = draw.dimension](const Point &position)
  {
    Complex sum;
    for (const auto &[from, amplitude] : with_images(bearing, cuts))
      sum +=
          amplitude * (distance > 0. ? point_wave(dimension, k, length(position - distance * from))
                                     : std::polar(1., k * dot(from, position)));
    return sum;
  };
  draw.power_name =
      dice.chance(0.5) ? "whole_body_radiated_power" : "whole_body_extinguished_power";
  draw.power = waves.power(air_speed * air_density) / (cuts.back().type == "symmetry" ? 1. : 2.);

  const Point given = distance > 0. ? distance * bearing : -bearing;
  draw.files["cut.geo"] = spatial ? quarter_ball(radius, reach)
                          : cuts.size() == 1 && draw.dimension == Dimension::planar
                              ? half_disc(radius, reach)
                              : quarter_disc(radius, reach);
  draw.parameters =
      section("Geometry", {"Mesh file = cut.geo"}) + air_section() +
      wall_section("body", is_rigid ? "rigid" : "pressure") + wall_section("outer", "pml") +
      section("Incident wave", {distance > 0. ? "Type = point" : "Type = plane",
                                text(distance > 0. ? "Position = " : "Direction = ", given[0], ", ",
                                     given[1], ", ", given[2])});
  draw.samples = shell_samples(draw.dimension, 1.001 * radius, reach);
  draw.far_probes = points_round(draw.dimension, 2. * reach + dice.log_uniform(1., 100.) / k);
  for (const Cut &cut : cuts)
  {
    draw.parameters += wall_section(cut.coordinate == 0 ? "cut_x" : "cut_y", cut.type);
    for (Sample &sample : draw.samples)
      sample.position[cut.coordinate] = std::abs(sample.position[cut.coordinate]);
    for (Point &probe : draw.far_probes)
      probe[cut.coordinate] = std::abs(probe[cut.coordinate]);
  }
  return draw;
}

const bool is_added = add_family("cut-scatterers", cut_scatterer);
} // namespace
} // namespace amphase::test
