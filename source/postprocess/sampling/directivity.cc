#include "postprocess/sampling/directivity.h"

#include "field/exterior/outflow.h"
#include "field/sampler.h"
#include "field/value_errors.h"
#include "model/azimuth/harmonic.h"
#include "postprocess/acoustics.h"

#include <algorithm>
#include <cassert>
#include <map>

namespace amphase::postprocess
{
namespace
{
constexpr double radians_per_degree = pi / 180.;
constexpr double beam_edge_db = -6.;
/// The search for the beam's edge steps by this many degrees, or radians over kR if that is less.
/// Longer steps could pass over a narrow dip.
constexpr double longest_beam_step = 3.;
constexpr double beam_step_per_bandwidth = 0.5;
/// In steps. Each halving costs one more far-field integral.
constexpr double beam_precision = 1e-4;
/// In steps: the angle at which it is tested whether the axis lies in a mirror.
constexpr double mirror_probe = 1e-3;
} // namespace

Point PolarFrame::direction(const double angle, const double roll) const
{
  const Point side = std::cos(roll * radians_per_degree) * sides[0] +
                     std::sin(roll * radians_per_degree) * sides[1];
  return std::cos(angle * radians_per_degree) * axis + std::sin(angle * radians_per_degree) * side;
}

bool PolarFrame::is_coaxial() const
{
  return is_on_axis(origin) && is_on_axis(axis);
}

Directivity::Directivity(const Field &field, const PolarFrame &frame)
    : field(field), frame(frame), exterior(field),
      centre(length(frame.origin - exterior.sphere().centre) <= exterior.sphere().radius
                 ? origin_for(frame.origin)
                 : exterior.sphere().centre)
{
}

bool Directivity::is_hidden(const Point &direction, const Sides sides) const
{
  const std::vector<Mirror> &mirrors = field.description().surroundings.mirrors;
  return std::any_of(mirrors.begin(), mirrors.end(),
                     [&](const Mirror &mirror)
                     {
                       return !(sides == Sides::whole_body && mirror.is_symmetry) &&
                              is_behind(dot(direction, mirror.normal), 1.);
                     });
}

Point Directivity::in_model(const Point &direction) const
{
  return field.description().dimension == Dimension::axisymmetric
             ? Point(std::hypot(direction[0], direction[2]), direction[1])
             : direction;
}

Point Directivity::origin_for(const Point &point) const
{
  return field.description().dimension == Dimension::axisymmetric ? Point(0., point[1]) : point;
}

UncertainValues Directivity::pattern(const std::vector<Point> &directions, const Sides sides) const
{
  // Round an axis, all directions of one height share a value, which is worth finding only once.
  const bool is_axisymmetric = field.description().dimension == Dimension::axisymmetric;
  std::map<double, std::size_t> by_height;
  std::vector<Point> distinct;
  std::vector<std::optional<std::size_t>> places(directions.size());
  for (std::size_t i = 0; i < directions.size(); ++i)
  {
    if (is_hidden(directions[i], sides))
      continue;
    places[i] = is_axisymmetric
                    ? by_height.try_emplace(directions[i][1], distinct.size()).first->second
                    : distinct.size();
    if (places[i] == distinct.size())
      distinct.push_back(in_model(directions[i]));
  }
  const Point origin = origin_for(frame.origin);
  const std::vector<Complex> values = exterior.far_field(distinct, origin);
  const std::vector<double> errors = errors_of_far_field(field, distinct, origin, values);
  UncertainValues all;
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const std::optional<std::size_t> &place = places[i];
    const Complex shift =
        std::exp(imaginary_unit * medium().wavenumber * dot(directions[i], origin - frame.origin));
    all.values.push_back(place ? shift * values[*place] : Complex(no_value, no_value));
    all.errors.push_back(place ? std::abs(shift) * errors[*place] : no_value);
  }
  return all;
}

double Directivity::magnitude(const Point &direction, const Sides sides) const
{
  return is_hidden(direction, sides)
             ? no_value
             : std::abs(exterior.far_field({in_model(direction)}, centre)[0]);
}

double Directivity::mean_square() const
{
  double power = 0.;
  // With losses, less power reaches infinity than crosses the boundary.
  if (medium().wavenumber.imag() != 0.)
    for (const Complex value : exterior.weighted_pattern(centre))
      power += std::norm(value);
  else if (const std::optional<double> far_power = power_from_far_field(field))
    power = *far_power;
  else
    power = exterior.power();
  const double full_angle = (field.description().dimension == Dimension::planar ? 2. : 4.) * pi;
  return 2. * power / (exterior.admittance() * full_angle);
}

Directivity::Indices Directivity::indices() const
{
  const double mean = mean_square();
  const auto index = [&](const Sides sides, const double copies)
  { return 10. * std::log10(std::pow(magnitude(frame.axis, sides), 2) / (copies * mean)); };
  return {index(Sides::meshed, 1.),
          index(Sides::whole_body, field.description().surroundings.copies)};
}

Directivity::Indices Directivity::errors_of(const Indices &found) const
{
  const Field *richer = richer_field(field);
  const Indices better =
      richer != nullptr ? Directivity(*richer, frame).indices() : Indices{no_value, no_value};
  const auto error = [&](const double index, const double richer_index)
  {
    const double richer_ratio = std::pow(10., (richer_index - index) / 20.);
    return error_in_decibels(error_of_figure(field, 1., richer_ratio, 1.), 1.);
  };
  return {error(found.meshed, better.meshed), error(found.whole_body, better.whole_body)};
}

std::optional<double> Directivity::half_width(const double roll, const double on_axis) const
{
  const double threshold = on_axis * std::pow(10., beam_edge_db / 20.);
  const auto is_in_beam = [&](const double angle)
  { return magnitude(frame.direction(angle, roll), Sides::meshed) >= threshold; };

  // kR limits how fast the magnitude changes with angle.
  const double bandwidth = std::abs(medium().wavenumber) * exterior.sphere().radius;
  const double step =
      std::min(longest_beam_step, beam_step_per_bandwidth / (bandwidth * radians_per_degree));
  if (is_hidden(frame.direction(mirror_probe * step, roll), Sides::meshed))
    return {};
  double inside = 0.;
  double outside = step;
  while (inside < 180. && is_in_beam(outside))
  {
    inside = outside;
    outside = std::min(180., outside + step);
  }
  while (outside - inside > beam_precision * step)
  {
    const double middle = 0.5 * (inside + outside);
    (is_in_beam(middle) ? inside : outside) = middle;
  }
  return inside;
}

double Directivity::beamwidth(const double roll) const
{
  const double on_axis = magnitude(frame.axis, Sides::meshed);
  if (!(on_axis > 0.))
    return no_value;
  const std::optional<double> first = half_width(roll, on_axis);
  const std::optional<double> second =
      field.description().dimension == Dimension::axisymmetric && frame.is_coaxial()
          ? first
          : half_width(roll + 180., on_axis);
  // Where the axis lies in a mirror, the beam's other half is the image.
  return first.value_or(second.value_or(no_value)) + second.value_or(first.value_or(no_value));
}

Directivity::TargetStrength Directivity::target_strength() const
{
  assert(field.description().model.incident_wave);
  const WaveValue incident = field.description().model.incident_wave->at(
      frame.origin, field.description().frequency, medium());
  const Point arrival = imaginary_part(std::conj(incident.pressure) * incident.gradient);
  if (!(length(arrival) > 0.))
    return {no_value, no_value};
  const UncertainValues echo = pattern({arrival / length(arrival)}, Sides::whole_body);
  return {20. * std::log10(std::abs(echo.values[0] / incident.pressure)),
          errors_in_decibels(echo)[0]};
}
} // namespace amphase::postprocess
