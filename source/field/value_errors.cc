#include "field/value_errors.h"

#include "field/sampler.h"

#include <algorithm>

namespace amphase
{
namespace
{
std::vector<double> magnitudes_of(const std::vector<Complex> &values)
{
  std::vector<double> magnitudes(values.size());
  std::transform(values.begin(), values.end(), magnitudes.begin(),
                 [](const Complex value) { return std::abs(value); });
  return magnitudes;
}

/// The power of the distance with which an outgoing wave falls.
double spreading_of(const Field &field)
{
  return field.description().dimension == Dimension::planar ? 0.5 : 1.;
}

std::vector<double> errors_of(const std::vector<ComparedValue> &values,
                              const Uncertainty &uncertainty)
{
  std::vector<double> errors(values.size());
  std::transform(values.begin(), values.end(), errors.begin(),
                 [&](const ComparedValue &value) { return value.error(uncertainty); });
  return errors;
}
} // namespace

double ComparedValue::error(const Uncertainty &uncertainty) const
{
  if (is_finite(value) && !is_finite(better))
    return std::abs(value);
  return std::hypot(uncertainty.safety * std::abs(value - better),
                    std::max(uncertainty.shared_error * std::abs(value),
                             uncertainty.feature_pressure * stray_share),
                    uncertainty.lost_pressure * stray_share);
}

std::vector<Complex> pressures_at(const Field &field, const std::vector<Point> &points,
                                  const PressurePart part)
{
  std::vector<Complex> values(points.size());
  Sampler(field, true)
      .sample(
          points.size(), [&](const std::size_t i) { return points[i]; },
          [&](const std::size_t i, Whereabouts, const Sample &sample)
          { values[i] = part == PressurePart::total ? sample.pressure : sample.scattered; });
  return values;
}

std::vector<ComparedValue> compare_pressures(const Field &richer, const std::vector<Point> &points,
                                             const PressurePart part,
                                             const std::vector<Complex> &values)
{
  const std::vector<Complex> better = pressures_at(richer, points, part);
  const bool has_outside = obstacle_to_points(richer).empty();
  const Sphere sphere = has_outside ? sphere_round_open_faces(richer) : Sphere();
  std::vector<ComparedValue> compared;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const double nearness =
        has_outside ? std::min(1., sphere.radius / length(points[i] - sphere.centre)) : 1.;
    compared.push_back({values[i], better[i], std::pow(nearness, spreading_of(richer))});
  }
  return compared;
}

std::vector<ComparedValue> compare_far_field(const Field &richer,
                                             const std::vector<Point> &directions,
                                             const Point &origin,
                                             const std::vector<Complex> &values)
{
  const Exterior exterior(richer);
  const std::vector<Complex> better = exterior.far_field(directions, origin);
  const double at_one_metre = std::pow(exterior.sphere().radius, spreading_of(richer));
  std::vector<ComparedValue> compared;
  for (std::size_t i = 0; i < directions.size(); ++i)
    compared.push_back({values[i], better[i], at_one_metre});
  return compared;
}

std::vector<double> errors_of_pressures(const Field &field, const std::vector<Point> &points,
                                        const PressurePart part, const std::vector<Complex> &values)
{
  const Uncertainty *known = field.uncertainty();
  return known == nullptr
             ? magnitudes_of(values)
             : errors_of(compare_pressures(*known->richer, points, part, values), *known);
}

std::vector<double> errors_of_far_field(const Field &field, const std::vector<Point> &directions,
                                        const Point &origin, const std::vector<Complex> &values)
{
  const Uncertainty *known = field.uncertainty();
  return known == nullptr
             ? magnitudes_of(values)
             : errors_of(compare_far_field(*known->richer, directions, origin, values), *known);
}

std::vector<double> scales_of(const std::vector<Complex> &values, const double dynamic_range)
{
  std::vector<double> scales = magnitudes_of(values);
  double largest = 0.;
  for (const double magnitude : scales)
    largest = std::fmax(largest, magnitude);
  for (double &scale : scales)
    scale = std::max(scale, largest * std::pow(10., -dynamic_range / 20.));
  return scales;
}
} // namespace amphase
