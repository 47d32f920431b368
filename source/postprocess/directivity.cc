#include "postprocess/directivity.h"

#include "postprocess/acoustics.h"
#include "postprocess/composite_rule.h"
#include "postprocess/sampler.h"

namespace amphase::postprocess
{
namespace
{
constexpr double radians_per_degree = pi / 180.;
} // namespace

Point PolarFrame::direction(const double angle, const double roll) const
{
  const Point side = std::cos(roll * radians_per_degree) * sides[0] +
                     std::sin(roll * radians_per_degree) * sides[1];
  return std::cos(angle * radians_per_degree) * axis + std::sin(angle * radians_per_degree) * side;
}

Directivity::Directivity(const Field &field, const PolarFrame &frame)
    : field(field), frame(frame), exterior(field),
      bandwidth(std::abs(medium().wavenumber) * exterior.radius_about(frame.origin))
{
}

bool Directivity::is_hidden(const Point &direction) const
{
  const std::vector<Mirror> &mirrors = field.description().surroundings.mirrors;
  return std::any_of(mirrors.begin(), mirrors.end(),
                     [&](const Mirror &mirror)
                     { return is_behind(dot(direction, mirror.normal), 1.); });
}

std::vector<Complex> Directivity::pattern_with_images(std::vector<Point> directions) const
{
  if (field.description().dimension == Dimension::axisymmetric)
    for (Point &direction : directions)
      direction = {std::hypot(direction[0], direction[2]), direction[1]};
  return exterior.far_field(directions, frame.origin);
}

std::vector<Complex> Directivity::pattern(const std::vector<Point> &directions) const
{
  std::vector<Point> visible;
  std::copy_if(directions.begin(), directions.end(), std::back_inserter(visible),
               [&](const Point &direction) { return !is_hidden(direction); });
  const std::vector<Complex> found = pattern_with_images(visible);

  std::vector<Complex> values(directions.size(), {no_value, no_value});
  for (std::size_t i = 0, next = 0; i < directions.size(); ++i)
    if (!is_hidden(directions[i]))
      values[i] = found[next++];
  return values;
}

double Directivity::mean_square() const
{
  const Dimension dimension = field.description().dimension;
  const bool planar = dimension == Dimension::planar;
  if (medium().wavenumber.imag() == 0.)
    return 2. * exterior.power() * angular_frequency(field) * medium().density.real() /
           (medium().wavenumber.real() * (planar ? 2. : 4.) * pi);

  // With losses, less power reaches infinity than crosses the boundary.
  const Rule rule = composite_gauss_rule(2 + static_cast<unsigned int>(bandwidth / 3.), 12);
  const unsigned int rolls = dimension == Dimension::spatial
                                 ? 2 * static_cast<unsigned int>(bandwidth) + 12
                                 : (planar ? 2 : 1);
  std::vector<Point> directions;
  std::vector<double> weights;
  for (std::size_t i = 0; i < rule.points.size(); ++i)
    for (unsigned int j = 0; j < rolls; ++j)
    {
      directions.push_back(frame.direction(180. * rule.points[i], 360. * j / rolls));
      weights.push_back(rule.weights[i] / rolls *
                        (planar ? 1. : 0.5 * pi * std::sin(pi * rule.points[i])));
    }
  const std::vector<Complex> values = pattern_with_images(directions);
  double mean = 0.;
  for (std::size_t i = 0; i < values.size(); ++i)
    mean += weights[i] * std::norm(values[i]);
  return std::ldexp(mean, -static_cast<int>(field.description().surroundings.mirrors.size()));
}

double Directivity::index() const
{
  const double on_axis = std::norm(pattern({frame.axis})[0]);
  return 10. * std::log10(on_axis / mean_square());
}

std::optional<double> Directivity::half_width(const double roll, const double on_axis) const
{
  const double threshold = on_axis * std::pow(10., -6. / 20.);
  const auto is_in_beam = [&](const double angle)
  { return std::abs(pattern({frame.direction(angle, roll)})[0]) >= threshold; };

  const double step = std::min(3., 0.5 / (bandwidth * radians_per_degree));
  if (is_hidden(frame.direction(1e-3 * step, roll)))
    return {};
  double inside = 0.;
  double outside = step;
  while (inside < 180. && is_in_beam(outside))
  {
    inside = outside;
    outside = std::min(180., outside + step);
  }
  while (outside - inside > 1e-4 * step)
  {
    const double middle = 0.5 * (inside + outside);
    (is_in_beam(middle) ? inside : outside) = middle;
  }
  return inside;
}

double Directivity::beamwidth(const double roll) const
{
  const double on_axis = std::abs(pattern({frame.axis})[0]);
  if (!(on_axis > 0.))
    return no_value;
  const std::optional<double> first = half_width(roll, on_axis);
  const std::optional<double> second = field.description().dimension == Dimension::axisymmetric
                                           ? first
                                           : half_width(roll + 180., on_axis);
  // Where the axis lies in a mirror, the beam's other half is the image.
  return first.value_or(second.value_or(no_value)) + second.value_or(first.value_or(no_value));
}

double Directivity::target_strength() const
{
  const WaveValue incident = field.description().model.incident_wave->at(
      frame.origin, field.description().frequency, medium());
  const Point arrival = imaginary_part(std::conj(incident.pressure) * incident.gradient);
  if (!(length(arrival) > 0.))
    return no_value;
  return 20. * std::log10(std::abs(pattern({arrival / length(arrival)})[0] / incident.pressure));
}
} // namespace amphase::postprocess
