#include "geometry/conditions.h"
#include "postprocess/acoustics.h"
#include "postprocess/dissipation.h"
#include "postprocess/extinction.h"
#include "postprocess/face_integrals.h"

#include <amphase/base/registry.h>
#include <amphase/postprocess/postprocessor.h>

namespace amphase::postprocess
{
namespace
{
/// The complex power that leaves the fluid, and the power of a plane wave of the same velocity.
Densities fluid_densities(const Field &field, const Face &face, const FacePoint &point)
{
  const Trace trace = trace_on(field, face, point);
  const double omega = angular_frequency(field);
  const Complex velocity = mobility(trace.medium, omega) * trace.slope;
  const double impedance = (omega * trace.medium.density / trace.medium.wavenumber).real();
  return {{0.5 * trace.pressure * std::conj(velocity), 0.5 * impedance * std::norm(velocity)}};
}

/// The complex power that enters a solid.
Densities solid_densities(const Field &field, const Face &face, const FacePoint &point)
{
  const auto *condition = dynamic_cast<const SolidCondition *>(face.condition);
  if (condition == nullptr || condition->support() == SolidCondition::Support::symmetry)
    return {};

  const FieldValue value = field.value(point.location);
  const BoundaryPoint where = boundary_point(field, point, {});
  const auto &s = value.stress;
  const bool fixed = condition->support() == SolidCondition::Support::fixed;
  const ComplexVector traction = fixed ? point.normal[0] * ComplexVector(s[0], s[3], s[5]) +
                                             point.normal[1] * ComplexVector(s[3], s[1], s[4]) +
                                             point.normal[2] * ComplexVector(s[5], s[4], s[2])
                                       : condition->traction(where);
  const ComplexVector velocity = (imaginary_unit * angular_frequency(field)) *
                                 (fixed ? condition->displacement(where) : value.displacement);
  Complex power = 0.;
  for (unsigned int d = 0; d < 3; ++d)
    power += 0.5 * traction[d] * std::conj(velocity[d]);
  return {{power, 0.}};
}

double sum_of_real_parts(const std::vector<Densities> &integrals)
{
  double sum = 0.;
  for (const Densities &integral : integrals)
    sum += integral[0].real();
  return sum;
}

/// Where the mean power comes from and where it goes.
struct Budget
{
  double boundary_input = 0.;
  double point_input = 0.;
  double solid_input = 0.;
  /// What the incident wave leaves behind, if that is known.
  std::optional<double> extinction = 0.;
  /// Of the scattered wave.
  double outgoing = 0.;
  double walls = 0.;
  Dissipation volume;
  /// What the driven boundaries would give off as plane waves.
  double plane_wave_input = 0.;

  /// The tolerance bounds the pressure over the whole domain, and so the power that reaches the
  /// sinks. At a source the pressure may be far less accurate, and mostly reactive.
  double radiated() const
  {
    // But the losses round a point source are too sharply peaked for the quadrature.
    if (point_input != 0. && volume.fluid > 0.)
      return boundary_input + point_input + std::max(0., solid_input - volume.solid);
    return outgoing + walls + volume.fluid + std::max(0., volume.solid - solid_input);
  }

  double imbalance() const
  {
    const double in = boundary_input + point_input + solid_input + extinction.value_or(0.);
    const double out = outgoing + walls + volume.fluid + volume.solid;
    return out > 0. ? (in - out) / std::max(std::abs(in), out) : 0.;
  }
};

class Power : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Power(const ParameterSection &, const Context &) {}

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    std::vector<Face> fluid_faces;
    std::vector<Face> solid_faces;
    for (const Face &face : boundary_faces(field))
      (field.cells()[face.cell].is_solid ? solid_faces : fluid_faces).push_back(face);

    const std::vector<Densities> integrals =
        integrate_by_boundary(field, fluid_faces,
                              [&](const Face &face, const FacePoint &point)
                              { return fluid_densities(field, face, point); });

    Budget budget;
    budget.point_input = field.point_source_power();
    if (field.description().model.incident_wave)
      budget.extinction = extinguished_power(field);
    budget.volume = find_dissipation(field);
    budget.solid_input =
        sum_of_real_parts(integrate_by_boundary(field, solid_faces,
                                                [&](const Face &face, const FacePoint &point)
                                                { return solid_densities(field, face, point); }));

    if (!field.description().communicator.is_root())
      return;
    add_boundaries(field.description(), integrals, budget, result.values);
    report(field.description().model, budget, result.values);
  }

private:
  static void add_boundaries(const Field::Description &description,
                             const std::vector<Densities> &integrals, Budget &budget,
                             std::map<std::string, double> &values)
  {
    for (std::size_t b = 0; b < integrals.size(); ++b)
    {
      const std::string &name = description.boundary_names[b];
      const auto condition = description.model.boundaries.find(name);
      if (condition == description.model.boundaries.end())
        continue;

      const Complex leaving = integrals[b][0];
      const double plane_wave = integrals[b][1].real();
      if (!is_driven(*condition->second))
        (is_open(*condition->second) ? budget.outgoing : budget.walls) += leaving.real();
      else if (plane_wave > 0. && leaving != 0.)
      {
        budget.boundary_input -= leaving.real();
        budget.plane_wave_input += plane_wave;
        values["radiation_resistance:" + name] = -leaving.real() / plane_wave;
        values["radiation_reactance:" + name] = -leaving.imag() / plane_wave;
      }
    }
  }

  static void report(const Model &model, const Budget &budget,
                     std::map<std::string, double> &values)
  {
    values["input_power"] = budget.boundary_input + budget.point_input;
    values["outgoing_power"] = budget.outgoing;
    values["wall_absorbed_power"] = budget.walls;
    values["volume_absorbed_power"] = budget.volume.fluid;
    if (!model.solids.empty())
    {
      values["solid_input_power"] = budget.solid_input;
      values["solid_dissipated_power"] = budget.volume.solid;
    }
    if (budget.extinction)
      values["power_imbalance"] = budget.imbalance();
    if (model.incident_wave)
    {
      if (budget.extinction)
        values["extinguished_power"] = *budget.extinction;
      values["radiated_power"] = budget.outgoing + budget.volume.scattered;
      return;
    }
    values["radiated_power"] = budget.radiated();
    if (budget.plane_wave_input > 0. && budget.point_input == 0. && budget.solid_input == 0.)
      values["radiation_efficiency"] = budget.radiated() / budget.plane_wave_input;
  }
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Power, "power",
                 "The power that enters, leaves and is absorbed, and radiation impedances.");
} // namespace amphase::postprocess
