#include "postprocess/extinction.h"

#include "postprocess/acoustics.h"
#include "postprocess/composite_rule.h"
#include "postprocess/faces.h"

namespace amphase::postprocess
{
namespace
{
/// Beyond those that any face needs.
constexpr double most_points = 1e5;
constexpr double radians_per_panel = 8.;

/// Along each of the face's coordinates.
std::array<double, 2> panel_counts(const Field &field, const Face &face)
{
  const unsigned int count = coordinate_count(field.description().dimension);
  const FacePoint middle = face_point(field, face, 0.5, 0.5);
  const double k = std::abs(field.value(middle.location).medium.wavenumber);
  std::array<double, 2> panels{{1., 1.}};
  for (unsigned int d = 0; d + 1 < count; ++d)
    panels[d] = std::ceil(k * length(middle.placement.tangents[(face.number / 2 + 1 + d) % count]) /
                          radians_per_panel);
  return panels;
}

/// The inward flow of the total field, less that of the scattered field.
double inflow_density(const Field &field, const Face &face, const FacePoint &point)
{
  const Trace trace = trace_on(field, face, point);
  const WaveValue incident = field.incident_wave(point.placement.position);
  const Complex slope = dot(incident.gradient, point.normal);
  const Complex product =
      std::conj(incident.pressure) * (slope + trace.slope) + std::conj(trace.pressure) * slope;
  return -0.5 * (mobility(trace.medium, angular_frequency(field)) * product).real();
}

double face_inflow(const Field &field, const Face &face)
{
  const auto [along, across] = panel_counts(field, face);
  const Rule first = composite_gauss_rule(static_cast<unsigned int>(along), 8);
  const Rule second =
      composite_gauss_rule(static_cast<unsigned int>(across),
                           field.description().dimension == Dimension::spatial ? 8 : 1);
  double sum = 0.;
  for (std::size_t j = 0; j < second.points.size(); ++j)
    for (std::size_t i = 0; i < first.points.size(); ++i)
    {
      const FacePoint point = face_point(field, face, first.points[i], second.points[j]);
      sum += first.weights[i] * second.weights[j] * point.area * inflow_density(field, face, point);
    }
  return sum;
}
} // namespace

std::optional<double> extinguished_power(const Field &field)
{
  const Communicator &communicator = field.description().communicator;
  const std::vector<Face> faces = open_faces(field);
  double extra_panels = 0.;
  for (const Face &face : faces)
  {
    const auto [along, across] = panel_counts(field, face);
    extra_panels += along * across - 1.;
  }
  const double per_panel = field.description().dimension == Dimension::spatial ? 64. : 8.;
  if (communicator.sum(extra_panels) * per_panel > most_points)
    return {};

  double sum = 0.;
  communicator.fail_together(
      [&]
      {
        for (const Face &face : faces)
          sum += face_inflow(field, face);
      });
  return communicator.sum(sum);
}
} // namespace amphase::postprocess
