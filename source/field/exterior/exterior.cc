#include "field/exterior/exterior.h"

#include "base/polynomials.h"
#include "base/sum_over_ranks.h"
#include "model/azimuth/harmonic.h"

#include <algorithm>
#include <cassert>
#include <limits>

namespace amphase
{
namespace
{
/// In radians of the wave.
constexpr double longest_panel = 40.;
/// Beyond π/2 points for each turn of the integrand, a Gauss rule converges at once.
constexpr double points_per_radian = 0.6;
/// A panel is split for a point that is nearer than this many of its lengths, where its rule would
/// lose digits; but not below this share of its face, since the point then lies on it.
constexpr double near_in_lengths = 1.6;
constexpr double smallest_panel = 1e-10;
/// About 5 GB on one rank.
constexpr double most_sources = 5e7;

/// What a compact surface needs for its digits.
constexpr unsigned int points_against_cancellation = 3;
/// The orders of multipole above kR that the directions of a pattern still integrate.
constexpr unsigned int evanescent_orders = 12;

/// Along the surface, the field and the kernel may each turn at the rate k.
unsigned int gauss_count(const double radians, const unsigned int degree)
{
  return std::max(degree, 3U) + 1 + static_cast<unsigned int>(points_per_radian * radians);
}

struct DirectionRule
{
  std::vector<Point> directions;
  /// They add up to the full angle or solid angle.
  std::vector<double> weights;
};

/// Exact for the square of a pattern of multipoles up to `order`.
DirectionRule direction_rule(const unsigned int order, const Dimension dimension)
{
  const bool planar = dimension == Dimension::planar;
  const Rule &heights = gauss_rule(planar ? 1 : order + 1);
  const unsigned int turns = dimension == Dimension::axisymmetric ? 1 : 2 * order + 1;
  DirectionRule rule;
  for (std::size_t i = 0; i < heights.points.size(); ++i)
    for (unsigned int j = 0; j < turns; ++j)
    {
      const double y = 2. * heights.points[i] - 1.;
      const Complex round = std::polar(std::sqrt(1. - y * y), 2. * pi * j / turns);
      rule.directions.push_back(planar ? Point(round.real(), round.imag())
                                       : Point(round.real(), y, round.imag()));
      rule.weights.push_back((planar ? 2. : 4.) * pi * heights.weights[i] / turns);
    }
  return rule;
}
} // namespace

Sphere sphere_round_open_faces(const Field &field)
{
  const Field::Description &description = field.description();
  std::vector<Point> points;
  std::vector<double> lower(3, std::numeric_limits<double>::max());
  std::vector<double> upper(3, std::numeric_limits<double>::lowest());
  for (const FieldFace &face : open_faces(field))
    for (const double u : {0., 0.5, 1.})
      for (const double v : {0., 0.5, 1.})
        points.push_back(face_point(field, face, u, v).placement.position);
  for (const Point &point : points)
    for (unsigned int d = 0; d < 3; ++d)
    {
      lower[d] = std::min(lower[d], point[d]);
      upper[d] = std::max(upper[d], point[d]);
    }
  description.communicator.min(lower);
  description.communicator.max(upper);

  Sphere sphere;
  for (unsigned int d = description.dimension == Dimension::axisymmetric ? 1 : 0; d < 3; ++d)
    sphere.centre[d] = 0.5 * (lower[d] + upper[d]);
  for (const Mirror &mirror : planes_of(description.surroundings))
    sphere.centre -= mirror.height_of(sphere.centre) * mirror.normal;
  for (const Point &point : points)
    sphere.radius = std::max(sphere.radius, length(point - sphere.centre));
  sphere.radius = description.communicator.max(sphere.radius);
  return sphere;
}

const std::vector<Mirror> &planes_of(const Surroundings &surroundings)
{
  return surroundings.ground ? surroundings.ground->planes : surroundings.mirrors;
}

std::string exterior_obstacle(const Field &field)
{
  const Surroundings &surroundings = field.description().surroundings;
  return surroundings.ground ? surroundings.obstacle : obstacle_to_points(field);
}

std::string obstacle_to_points(const Field &field)
{
  const Surroundings &surroundings = field.description().surroundings;
  if (!surroundings.has_open_boundary)
    return "the model has no open boundary";
  if (!surroundings.obstacle.empty() && !surroundings.ground)
    return surroundings.obstacle;
  if (field.description().dimension != Dimension::spatial)
    return {};

  double square_radians = 0.;
  for (const FieldFace &face : open_faces(field))
  {
    const FieldFacePoint point = face_point(field, face, 0.5, 0.5);
    square_radians += point.area * std::norm(field.value(point.location).medium.wavenumber);
  }
  if (field.description().communicator.max(0.5 * square_radians) > most_sources)
    return "the open boundary is too many wavelengths across for the exterior integral; use a "
           "smaller domain or more ranks";
  return {};
}

Point Exterior::Image::of_point(Point point) const
{
  for (const Mirror &mirror : mirrors)
    point = mirror.image_of(point);
  return point;
}

template <typename Number>
Vector3<Number> Exterior::Image::of_direction(Vector3<Number> direction) const
{
  for (const Mirror &mirror : mirrors)
    direction = mirror.reflect(direction);
  return direction;
}

Exterior::Exterior(const Field &field)
    : field(field), bounds(sphere_round_open_faces(field)), images(1)
{
  const Surroundings &surroundings = field.description().surroundings;
  for (const Mirror &mirror : planes_of(surroundings))
    for (std::size_t i = 0, count = images.size(); i < count; ++i)
    {
      Image image = images[i];
      image.mirrors.push_back(mirror);
      image.sign *= mirror.sign;
      if (surroundings.ground && count == 1)
        image.line = {-mirror.normal, surroundings.ground->coefficient};
      images.push_back(image);
    }

  const Communicator &communicator = field.description().communicator;
  const std::vector<FieldFace> faces = open_faces(field);
  std::vector<MediumValue> media;
  if (!faces.empty())
    media.push_back(field.value(face_point(field, faces[0], 0.5, 0.5).location).medium);
  outer_medium = communicator.all_gather(media).at(0);

  communicator.fail_together(
      [&]
      {
        for (const FieldFace &face : faces)
        {
          Panel whole;
          whole.face = face;
          measure(whole);
          std::array<unsigned int, 2> counts{};
          for (unsigned int d = 0; d < 2; ++d)
            counts[d] = 1 + static_cast<unsigned int>(std::abs(outer_medium.wavenumber) *
                                                      whole.lengths[d] / longest_panel);
          for (Panel &panel : split(whole, counts))
            keep_panel(std::move(panel));
        }
      });
}

void Exterior::measure(Panel &panel) const
{
  const auto position = [&](const double u, const double v)
  {
    return face_point(field, panel.face, panel.start[0] + u * panel.size[0],
                      panel.start[1] + v * panel.size[1])
        .placement.position;
  };
  panel.centre = position(0.5, 0.5);
  panel.lengths = {};
  const bool spatial = field.description().dimension == Dimension::spatial;
  for (const double side : {0., 1.})
  {
    const auto path = [](const Point &a, const Point &b, const Point &c)
    { return length(b - a) + length(c - b); };
    panel.lengths[0] = std::max(panel.lengths[0],
                                path(position(0., side), position(0.5, side), position(1., side)));
    if (spatial)
      panel.lengths[1] = std::max(
          panel.lengths[1], path(position(side, 0.), position(side, 0.5), position(side, 1.)));
  }
}

void Exterior::place_sources(Panel &panel) const
{
  const double k = std::abs(outer_medium.wavenumber);
  const unsigned int degree = field.description().degree;
  const bool spatial = field.description().dimension == Dimension::spatial;
  const unsigned int extra = bounds.is_compact(k) ? points_against_cancellation : 0;
  const Rule &along = gauss_rule(gauss_count(k * panel.lengths[0], degree) + extra);
  const Rule &across = gauss_rule(spatial ? gauss_count(k * panel.lengths[1], degree) + extra : 1);
  for (std::size_t j = 0; j < across.points.size(); ++j)
    for (std::size_t i = 0; i < along.points.size(); ++i)
    {
      const FieldFacePoint point =
          face_point(field, panel.face, panel.start[0] + along.points[i] * panel.size[0],
                     panel.start[1] + across.points[j] * panel.size[1]);
      const Trace trace = trace_on(field, panel.face, point);
      const double weight = along.weights[i] * across.weights[j] * panel.size[0] * panel.size[1];
      panel.sources.push_back({point.placement.position, point.normal, weight * point.area,
                               trace.pressure, trace.slope});
      panel.units.push_back(point.location.unit);
    }
}

std::vector<Exterior::Panel> Exterior::split(const Panel &panel,
                                             const std::array<unsigned int, 2> &counts) const
{
  std::vector<Panel> parts;
  for (unsigned int j = 0; j < counts[1]; ++j)
    for (unsigned int i = 0; i < counts[0]; ++i)
    {
      Panel &part = parts.emplace_back();
      part.face = panel.face;
      part.size = {{panel.size[0] / counts[0], panel.size[1] / counts[1]}};
      part.start = {{panel.start[0] + i * part.size[0], panel.start[1] + j * part.size[1]}};
      measure(part);
      place_sources(part);
    }
  return parts;
}

bool Exterior::is_near(const Panel &panel, const Point &point)
{
  const Point offset = point - panel.centre;
  return dot(offset, offset) <
             std::pow(near_in_lengths * std::max(panel.lengths[0], panel.lengths[1]), 2) &&
         std::min(panel.size[0], panel.size[1]) > smallest_panel;
}

std::vector<Exterior::Panel> Exterior::halves_of(const Panel &panel) const
{
  const double longer = std::max(panel.lengths[0], panel.lengths[1]);
  const auto parts = [&](const unsigned int d)
  { return panel.lengths[d] > 0.5 * longer ? 2U : 1U; };
  return split(panel, {{parts(0), parts(1)}});
}

void Exterior::keep_panel(Panel panel)
{
  // A point source's field is not meshed, so the faces near it may be too large for it.
  for (const PointSource &source : field.description().model.sources)
    if (is_near(panel, source.position))
    {
      for (Panel &part : halves_of(panel))
        keep_panel(std::move(part));
      return;
    }
  panels.push_back(std::move(panel));
}

void Exterior::add_panel(const Panel &panel, const Point &target, const ImageLine *line,
                         Radiation &sum) const
{
  if (is_near(panel, target))
  {
    if (panel.parts.empty())
      panel.parts = halves_of(panel);
    for (const Panel &part : panel.parts)
    {
      add_panel(part, target, line, sum);
      // Smaller ones are seldom needed again.
      part.parts.clear();
    }
    return;
  }
  const Dimension dimension = field.description().dimension;
  for (const SurfaceSource &source : panel.sources)
    add_radiation(source, target, outer_medium.wavenumber, dimension, sum, line);
}

Radiation Exterior::local_radiation(const Point &target) const
{
  Radiation sum;
  // The image of the surface sends to a point what the surface sends to the point's image.
  for (const Image &image : images)
  {
    Radiation part;
    const Point reflected = image.of_point(target);
    for (const Panel &panel : panels)
      add_panel(panel, reflected, image.line_or_null(), part);
    sum.wave.pressure += image.sign * part.wave.pressure;
    sum.wave.gradient += image.sign * image.of_direction(part.wave.gradient);
    sum.enclosure += part.enclosure;
  }
  return sum;
}

std::vector<Radiation> Exterior::at(const std::vector<Point> &points) const
{
  const Communicator &communicator = field.description().communicator;
  std::vector<Radiation> values;
  communicator.fail_together(
      [&]
      {
        for (const Point &point : points)
          values.push_back(local_radiation(point));
      });
  sum_over_ranks(communicator, values);
  return values;
}

std::vector<Complex> Exterior::far_field(const std::vector<Point> &directions,
                                         const Point &origin) const
{
  const Dimension dimension = field.description().dimension;
  assert(dimension != Dimension::axisymmetric || is_on_axis(origin));
  std::vector<Complex> values(directions.size());
  for (const Image &image : images)
    for (std::size_t i = 0; i < directions.size(); ++i)
    {
      const Point direction = image.of_direction(directions[i]);
      const Point centre = image.of_point(origin);
      for (const Panel &panel : panels)
        for (const SurfaceSource &source : panel.sources)
          values[i] += image.sign *
                       far_radiation(source, direction, centre, outer_medium.wavenumber, dimension);
    }
  sum_over_ranks(field.description().communicator, values);
  return values;
}

template <typename Kernel>
std::vector<WeightedLocation> Exterior::weights_of(const std::vector<Complex> &factors,
                                                   const Kernel &kernel) const
{
  std::vector<WeightedLocation> weights;
  for (const Panel &panel : panels)
    for (std::size_t s = 0; s < panel.sources.size(); ++s)
    {
      SurfaceSource source = panel.sources[s];
      source.pressure = 1.;
      source.slope = -(imaginary_unit * outer_medium.wavenumber + 1. / bounds.radius);
      Complex sum;
      for (const Image &image : images)
        for (std::size_t i = 0; i < factors.size(); ++i)
          sum += image.sign * factors[i] * kernel(source, image, i);
      weights.push_back({{panel.face.cell, panel.units[s]}, sum});
    }
  return weights;
}

std::vector<WeightedLocation> Exterior::weights_at(const std::vector<Point> &points,
                                                   const std::vector<Complex> &factors) const
{
  return weights_of(factors,
                    [&](const SurfaceSource &source, const Image &image, const std::size_t i)
                    {
                      Radiation sum;
                      add_radiation(source, image.of_point(points[i]), outer_medium.wavenumber,
                                    field.description().dimension, sum, image.line_or_null());
                      return sum.wave.pressure;
                    });
}

std::vector<WeightedLocation> Exterior::weights_far(const std::vector<Point> &directions,
                                                    const Point &origin,
                                                    const std::vector<Complex> &factors) const
{
  return weights_of(factors,
                    [&](const SurfaceSource &source, const Image &image, const std::size_t i)
                    {
                      return far_radiation(source, image.of_direction(directions[i]),
                                           image.of_point(origin), outer_medium.wavenumber,
                                           field.description().dimension);
                    });
}

double Exterior::admittance() const
{
  return std::abs((outer_medium.wavenumber / outer_medium.density).real()) /
         angular_frequency(field);
}

std::vector<Complex> Exterior::weighted_pattern(const Point &origin) const
{
  const DirectionRule rule =
      direction_rule(static_cast<unsigned int>(std::abs(outer_medium.wavenumber) * bounds.radius) +
                         evanescent_orders,
                     field.description().dimension);
  std::vector<Complex> values = far_field(rule.directions, origin);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] *=
        std::sqrt(0.5 * admittance() * rule.weights[i] / static_cast<double>(images.size()));
  return values;
}

double Exterior::power() const
{
  const Complex factor = mobility(outer_medium, angular_frequency(field));
  double sum = 0.;
  for (const Panel &panel : panels)
    for (const SurfaceSource &source : panel.sources)
      sum += 0.5 * source.area * (std::conj(source.pressure) * factor * source.slope).real();
  return field.description().communicator.sum(sum);
}
} // namespace amphase
