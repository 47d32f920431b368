#include "postprocess/power/extinction.h"

#include "base/polynomials.h"
#include "base/sum_over_ranks.h"
#include "field/exterior/faces.h"
#include "field/sampler.h"

#include <cassert>

namespace amphase::postprocess
{
namespace
{
/// Beyond those that any face needs. More would check larger models' power, at a cost in time.
constexpr double most_points = 1e5;
/// Of the incident wave's phase. One Gauss point for each radian integrates it closely.
constexpr double radians_per_panel = 8.;
constexpr unsigned int points_per_panel = 8;
/// Of the incident wave's own flow. An extinction below that is round-off.
constexpr double round_off = 1e-9;

struct Inflow
{
  /// Of the incident and the scattered wave with each other. Its magnitude is in proportion to the
  /// amplitude that is scattered forward.
  Complex mutual;
  /// Of the incident wave alone, and the same without regard to direction.
  double own = 0.;
  double own_magnitude = 0.;
};

/// Along each of the face's coordinates.
std::array<double, 2> panel_counts(const Field &field, const FieldFace &face)
{
  const unsigned int count = coordinate_count(field.description().dimension);
  const FieldFacePoint middle = face_point(field, face, 0.5, 0.5);
  const double k = std::abs(field.value(middle.location).medium.wavenumber);
  std::array<double, 2> panels{{1., 1.}};
  for (unsigned int d = 0; d + 1 < count; ++d)
    panels[d] = std::ceil(k * length(middle.placement.tangents[(face.number / 2 + 1 + d) % count]) /
                          radians_per_panel);
  return panels;
}

void add_point(const Field &field, const FieldFace &face, const FieldFacePoint &point,
               const double weight, Inflow &sum)
{
  const Trace trace = trace_on(field, face, point);
  const WaveValue incident = field.incident_wave(point.placement.position);
  const Complex factor =
      -0.5 * weight * point.area * mobility(trace.medium, angular_frequency(field));
  const Complex flow = factor * dot(incident.gradient, point.normal);
  sum.mutual +=
      std::conj(incident.pressure) * factor * trace.slope + trace.pressure * std::conj(flow);
  sum.own += (std::conj(incident.pressure) * flow).real();
  sum.own_magnitude += std::abs(incident.pressure * flow);
}

/// Then the incident wave's own flow is zero, and its integral nothing but the quadrature's error.
bool is_closed_and_lossless(const Field &field)
{
  const Field::Description &description = field.description();
  const MediumValue medium = description.model.background->at({}, description.frequency);
  return description.surroundings.obstacle.empty() && medium.wavenumber.imag() == 0. &&
         medium.density.imag() == 0.;
}

bool starts_within(const Field &field)
{
  const std::optional<Point> start = field.description().model.incident_wave->singularity();
  if (!start)
    return false;
  bool is_within = field.description().communicator.any(field.locate(*start).has_value());
  if (!is_within)
    Sampler(field, true)
        .sample(
            1, [&](std::size_t) { return *start; },
            [&](std::size_t, const Whereabouts where, const Sample &)
            { is_within = where == Whereabouts::body; });
  return is_within;
}

/// A Gauss rule on each of `panels` equal parts of [0, 1].
Rule composite_rule(const double panels, const unsigned int point_count)
{
  const Rule &rule = gauss_rule(point_count);
  Rule composite;
  for (unsigned int panel = 0; panel < panels; ++panel)
    for (unsigned int i = 0; i < point_count; ++i)
    {
      composite.points.push_back((panel + rule.points[i]) / panels);
      composite.weights.push_back(rule.weights[i] / panels);
    }
  return composite;
}

void add_face(const Field &field, const FieldFace &face, Inflow &sum)
{
  const auto [along, across] = panel_counts(field, face);
  const Rule first = composite_rule(along, points_per_panel);
  const Rule second = composite_rule(
      across, field.description().dimension == Dimension::spatial ? points_per_panel : 1);
  for (std::size_t j = 0; j < second.points.size(); ++j)
    for (std::size_t i = 0; i < first.points.size(); ++i)
      add_point(field, face, face_point(field, face, first.points[i], second.points[j]),
                first.weights[i] * second.weights[j], sum);
}
} // namespace

std::optional<Supply> extinguished_power(const Field &field)
{
  assert(field.description().model.incident_wave);
  const Communicator &communicator = field.description().communicator;
  const std::vector<FieldFace> faces = open_faces(field);
  double extra_panels = 0.;
  for (const FieldFace &face : faces)
  {
    const auto [along, across] = panel_counts(field, face);
    extra_panels += along * across - 1.;
  }
  const double per_panel =
      std::pow(points_per_panel, coordinate_count(field.description().dimension) - 1);
  if (communicator.sum(extra_panels) * per_panel > most_points || starts_within(field))
    return {};

  std::vector<Inflow> sum(1);
  communicator.fail_together(
      [&]
      {
        for (const FieldFace &face : faces)
          add_face(field, face, sum[0]);
      });
  sum_over_ranks(communicator, sum);
  const Complex inflow = sum[0].mutual + (is_closed_and_lossless(field) ? 0. : sum[0].own);
  return Supply{inflow.real(), std::abs(inflow) + round_off * sum[0].own_magnitude};
}
} // namespace amphase::postprocess
