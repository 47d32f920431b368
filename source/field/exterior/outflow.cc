#include "field/exterior/outflow.h"

#include "base/polynomials.h"
#include "field/exterior/exterior.h"

namespace amphase
{
namespace
{
/// Where the apparent power is at most this many times the real one, the flow is as good as the far
/// field, and much cheaper.
constexpr double most_apparent_ratio = 1.25;
/// The kR up to which the whole far field takes about a second.
constexpr double widest_in_space = 15.;
constexpr double widest_in_plane = 1000.;
/// The share of the tolerance for the losses outside the mesh, which the far field never sees.
constexpr double unseen_loss_share = 0.2;
} // namespace

Outflow find_outflow(const Field &field, const unsigned int point_count)
{
  const Field::Description &description = field.description();
  const bool spatial = description.dimension == Dimension::spatial;
  const Rule &along = gauss_rule(point_count);
  const Rule &across = gauss_rule(spatial ? point_count : 1);
  Outflow outflow;
  description.communicator.fail_together(
      [&]
      {
        for (const FieldFace &face : open_faces(field))
          for (std::size_t j = 0; j < across.points.size(); ++j)
            for (std::size_t i = 0; i < along.points.size(); ++i)
            {
              const FieldFacePoint point =
                  face_point(field, face, along.points[i], across.points[j]);
              const Trace trace = trace_on(field, face, point);
              const double area = along.weights[i] * across.weights[j] * point.area;
              const Complex flow = 0.5 * area * std::conj(trace.pressure) * trace.slope *
                                   mobility(trace.medium, angular_frequency(field));
              outflow.power += flow.real();
              outflow.apparent += std::abs(flow);
              outflow.trace.push_back(std::sqrt(area) * trace.pressure);
            }
      });
  outflow.power = description.communicator.sum(outflow.power);
  outflow.apparent = description.communicator.sum(outflow.apparent);
  if (!exterior_obstacle(field).empty())
    return outflow;

  const MediumValue medium = description.surroundings.medium->at({}, description.frequency);
  const Sphere sphere = sphere_round_open_faces(field);
  // A radiation condition makes the flow real even in the near field, where it should not be.
  if ((outflow.apparent <= most_apparent_ratio * outflow.power &&
       !sphere.is_compact(medium.wavenumber)) ||
      std::abs(medium.wavenumber) * sphere.radius > (spatial ? widest_in_space : widest_in_plane))
    return outflow;

  outflow.pattern = Exterior(field).weighted_pattern(sphere.centre);
  double far_power = 0.;
  for (const Complex value : outflow.pattern)
    far_power += std::norm(value);
  const double loss_factor =
      std::abs(std::arg(medium.density)) + 2. * std::abs(medium.wavenumber.imag()) * sphere.radius;
  outflow.is_from_far_field =
      loss_factor * outflow.apparent <= unseen_loss_share * description.tolerance * far_power;
  if (outflow.is_from_far_field)
    outflow.power = far_power;
  return outflow;
}

std::optional<double> power_from_far_field(const Field &field)
{
  if (!exterior_obstacle(field).empty())
    return {};
  const Outflow outflow = find_outflow(field, field.description().degree + 2);
  return outflow.is_from_far_field ? outflow.power : std::optional<double>();
}
} // namespace amphase
