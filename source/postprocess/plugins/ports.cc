#include "base/no_value.h"
#include "geometry/matching/conditions.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/power/face_integrals.h"

#include <amphase/base/registry.h>
#include <amphase/postprocess/postprocessor.h>

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
using Figures = std::map<std::string, double>;

const RobinCondition *as_port(const BoundaryCondition *condition)
{
  const auto *robin = dynamic_cast<const RobinCondition *>(condition);
  return robin != nullptr && robin->is_duct_end() ? robin : nullptr;
}

/// The intensities that come in and go out. At a port the pressure is the sum of the two waves.
Densities densities_at(const Field &field, const FieldFace &face, const FieldFacePoint &point)
{
  const Trace trace = trace_on(field, face, point);
  const double omega = angular_frequency(field);
  const auto flow = [&](const Complex pressure, const Complex slope)
  { return 0.5 * (pressure * std::conj(mobility(trace.medium, omega) * slope)).real(); };
  const RobinCondition *port = as_port(face.condition);
  if (port == nullptr)
  {
    const double leaving = flow(trace.pressure, trace.slope);
    return {{0., leaving, std::abs(leaving)}};
  }
  const BoundaryPoint where = boundary_point(field, point, trace.medium);
  const Complex incoming = 0.5 * port->source(where).value() / port->coefficient(where);
  const double factor = 0.5 * (trace.medium.wavenumber / trace.medium.density).real() / omega;
  // Higher modes carry less than their pressure suggests, so what leaves is taken as a flow.
  const Complex outgoing_slope = trace.slope - port->coefficient(where) * incoming;
  return {{factor * std::norm(incoming), flow(trace.pressure - incoming, outgoing_slope),
           factor * std::norm(trace.pressure)}};
}

/// Collective.
Figures measure(const Field &field)
{
  std::vector<FieldFace> faces;
  for (const FieldFace &face : boundary_faces(field))
    if (as_port(face.condition) != nullptr ||
        (is_open(*face.condition) && !field.cells()[face.cell].is_solid))
      faces.push_back(face);
  const std::vector<Densities> integrals =
      integrate_by_boundary(field, faces,
                            [&](const FieldFace &face, const FieldFacePoint &point)
                            { return densities_at(field, face, point); });

  const Field::Description &description = field.description();
  Figures figures;
  double given = 0.;
  double passed = 0.;
  bool has_other_drive = description.model.incident_wave != nullptr;
  for (const PointSource &source : description.model.sources)
    has_other_drive = has_other_drive || source.volume_velocity != 0.;
  for (std::size_t b = 0; b < integrals.size(); ++b)
  {
    const std::string &name = description.boundary_names[b];
    const BoundaryCondition &condition = *description.model.boundaries.at(name);
    const double in = integrals[b][0].real();
    const double out = integrals[b][1].real();
    if (as_port(&condition) != nullptr)
    {
      figures["port_power_in:" + name] = in;
      figures["port_power_out:" + name] = out;
    }
    else
      has_other_drive = has_other_drive || is_driven(condition);
    given += in;
    passed += in > 0. ? 0. : out;
  }
  if (!has_other_drive && given > 0. && passed > 0.)
    figures["transmission"] = passed / given;
  return figures;
}

class Ports : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Ports(const ParameterSection &, const Context &) {}

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    const auto &boundaries = field.description().model.boundaries;
    if (std::none_of(boundaries.begin(), boundaries.end(),
                     [](const auto &entry) { return as_port(entry.second.get()) != nullptr; }))
      return;
    const Field *richer = richer_field(field);
    const Figures better = richer != nullptr ? measure(*richer) : Figures();
    for (const auto &[name, value] : measure(field))
      if (name == "transmission")
      {
        const double error =
            error_of_figure(field, value, better.count(name) > 0 ? better.at(name) : no_value, 2.);
        result.values["transmission_loss_db"] = -10. * std::log10(value);
        result.values["transmission_loss_error_db"] = 0.5 * error_in_decibels(error, value);
      }
      else
        result.values[name] = value;
  }
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Ports, "ports",
                 "The power in and out at each port, and the transmission loss.");
} // namespace amphase::postprocess
