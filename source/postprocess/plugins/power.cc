#include "base/no_value.h"
#include "base/text.h"
#include "field/exterior/exterior.h"
#include "field/exterior/outflow.h"
#include "geometry/matching/conditions.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/power/dissipation.h"
#include "postprocess/power/extinction.h"
#include "postprocess/power/face_integrals.h"
#include "postprocess/power/power_budget.h"

#include <amphase/base/registry.h>
#include <amphase/postprocess/postprocessor.h>

#include <numeric>

namespace amphase::postprocess
{
namespace
{
/// From this ratio of the apparent power on the open boundaries to the mean power, the tolerance no
/// longer says much about the mean.
constexpr double doubtful_ratio = 5.;
/// Unless it is below this share of the sources' apparent power, and so is round-off.
constexpr double negligible_share = 1e-12;

/// The complex power that leaves the fluid, the power of a plane wave of the same velocity, and the
/// apparent power.
Densities fluid_densities(const Field &field, const FieldFace &face, const FieldFacePoint &point)
{
  const Trace trace = trace_on(field, face, point);
  const double omega = angular_frequency(field);
  const Complex velocity = mobility(trace.medium, omega) * trace.slope;
  const double impedance = (omega * trace.medium.density / trace.medium.wavenumber).real();
  const Complex power = 0.5 * trace.pressure * std::conj(velocity);
  return {{power, 0.5 * impedance * std::norm(velocity), std::abs(power)}};
}

ComplexVector traction_of(const FieldValue &value, const Point &normal)
{
  const auto &s = value.stress;
  return normal[0] * ComplexVector(s[0], s[3], s[5]) + normal[1] * ComplexVector(s[3], s[1], s[4]) +
         normal[2] * ComplexVector(s[5], s[4], s[2]);
}

Complex work_of(const Field &field, const ComplexVector &traction,
                const ComplexVector &displacement)
{
  const ComplexVector velocity = (imaginary_unit * angular_frequency(field)) * displacement;
  Complex power = 0.;
  for (unsigned int d = 0; d < 3; ++d)
    power += 0.5 * traction[d] * std::conj(velocity[d]);
  return power;
}

/// The complex power that enters a solid, and the apparent power, placed alike.
Densities solid_densities(const Field &field, const FieldFace &face, const FieldFacePoint &point)
{
  const auto *condition = dynamic_cast<const SolidCondition *>(face.condition);
  if (condition == nullptr || condition->support() == SolidCondition::Support::symmetry)
    return {};

  const FieldValue value = field.value(point.location);
  const BoundaryPoint where = boundary_point(field, point, {});
  const Complex power =
      condition->support() == SolidCondition::Support::fixed
          ? work_of(field, traction_of(value, point.normal), condition->displacement(where))
          : work_of(field, condition->traction(where), value.displacement);
  return {{power, 0., std::abs(power)}};
}

/// What the solids carry out into their layers.
double solid_outflow(const Field &field, const std::vector<FieldFace> &faces)
{
  const auto densities = [&](const FieldFace &face, const FieldFacePoint &point) -> Densities
  {
    if (!is_open(*face.condition))
      return {};
    const FieldValue value = field.value(point.location);
    const Complex power = -work_of(field, traction_of(value, point.normal), value.displacement);
    return {{power, 0., std::abs(power)}};
  };
  double outflow = 0.;
  for (const Densities &integral : integrate_by_boundary(field, faces, densities))
    outflow += integral[0].real();
  return outflow;
}

Supply solid_supply(const Field &field, const std::vector<FieldFace> &faces)
{
  Supply supply;
  for (const Densities &integral :
       integrate_by_boundary(field, faces,
                             [&](const FieldFace &face, const FieldFacePoint &point)
                             { return solid_densities(field, face, point); }))
  {
    supply.power += integral[0].real();
    supply.apparent += integral[2].real();
  }
  return supply;
}

/// A point's reactive power is infinite, but exact. What its mean power is measured against is the
/// power that it would give off in free space: ωρk|Q|²/8π, or ωρ|Q|²/8 in 2D.
Supply point_supply(const Field &field)
{
  const Field::Description &description = field.description();
  std::vector<double> free_powers;
  for (const PointSource &source : description.model.sources)
  {
    const std::optional<Location> location = field.locate(source.position);
    const MediumValue medium = location ? field.value(*location).medium : MediumValue{0., 0.};
    free_powers.push_back(
        std::norm(source.volume_velocity) * angular_frequency(field) * std::abs(medium.density) /
        8. * (description.dimension == Dimension::planar ? 1. : std::abs(medium.wavenumber) / pi));
  }
  description.communicator.max(free_powers);
  return {field.point_source_power(), std::accumulate(free_powers.begin(), free_powers.end(), 0.)};
}

std::string describe_imbalance(const PowerBudget &budget, const Dimension dimension)
{
  const auto watts = [&](const double power)
  { return format_number(power, 3) + (dimension == Dimension::planar ? " W/m" : " W"); };
  return "The power does not balance: " + watts(budget.total_in().power) + " is put in, but " +
         watts(budget.total_out()) +
         " leaves or is absorbed. Lower the tolerance, or give the open boundaries the type pml.";
}

class Power : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &) {}
  Power(const ParameterSection &, const Context &) {}

  void evaluate(const Field &field, std::size_t, FrequencyResult &result) const override
  {
    const Field::Description &description = field.description();
    const Measurement measured = measure(field);
    const Field *richer = richer_field(field);
    const Powers richer_powers =
        richer != nullptr ? powers_of(description, measure(*richer)) : Powers();
    const std::string obstacle = exterior_obstacle(field);
    if (!description.communicator.is_root())
      return;

    const PowerBudget &budget = measured.budget;
    if (const std::optional<double> imbalance = budget.imbalance())
      result.values["power_imbalance"] = *imbalance;
    if (result.report.converged && budget.is_grossly_off())
    {
      result.report.converged = false;
      result.report.failure = describe_imbalance(budget, description.dimension);
    }
    for (const auto &[name, power] : powers_of(description, measured))
    {
      result.values[name] = power;
      result.values[name + "_error"] =
          error_of_figure(field, power, richer != nullptr ? richer_powers.at(name) : no_value, 2.);
    }
    report_impedances(description.model, budget.settled(), measured.flows, result.values);
    if (!obstacle.empty() &&
        measured.flows.open_apparent > doubtful_ratio * result.values["radiated_power"] +
                                           negligible_share * budget.total_in().apparent)
      result.report.warnings.push_back(
          "The powers may be far off. The open boundary lies in the near field, where the flow is "
          "mostly reactive, and there is no far field to take them from (" +
          obstacle + "). Use a larger domain.");
  }

private:
  /// What the boundaries have beside their mean powers.
  struct Flows
  {
    struct Driven
    {
      double reactive = 0.;
      /// What the boundary would give off as plane waves.
      double plane_wave = 0.;
    };

    std::map<std::string, Driven> driven;
    double open_apparent = 0.;
  };

  struct Measurement
  {
    PowerBudget budget;
    Flows flows;
    Dissipation dissipation;
  };

  /// By their names in the summary.
  using Powers = std::map<std::string, double>;

  /// Collective.
  static Measurement measure(const Field &field)
  {
    const Field::Description &description = field.description();
    std::vector<FieldFace> fluid_faces;
    std::vector<FieldFace> solid_faces;
    for (const FieldFace &face : boundary_faces(field))
      (field.cells()[face.cell].is_solid ? solid_faces : fluid_faces).push_back(face);

    PowerBudget budget;
    const Flows flows =
        add_boundaries(description,
                       integrate_by_boundary(field, fluid_faces,
                                             [&](const FieldFace &face, const FieldFacePoint &point)
                                             { return fluid_densities(field, face, point); }),
                       budget);
    budget.outgoing = power_from_far_field(field).value_or(budget.outgoing);
    budget.through_solids = solid_outflow(field, solid_faces);
    budget.points = point_supply(field);
    budget.solids = solid_supply(field, solid_faces);
    if (description.model.incident_wave)
      budget.extinction = extinguished_power(field);
    const Dissipation dissipation = find_dissipation(field);
    budget.in_fluids = dissipation.fluid;
    budget.in_solids = dissipation.solid;
    return {budget, flows, dissipation};
  }

  static Flows add_boundaries(const Field::Description &description,
                              const std::vector<Densities> &integrals, PowerBudget &budget)
  {
    Flows flows;
    for (std::size_t b = 0; b < integrals.size(); ++b)
    {
      const std::string &name = description.boundary_names[b];
      const auto found = description.model.boundaries.find(name);
      if (found == description.model.boundaries.end())
        continue;

      const BoundaryCondition &condition = *found->second;
      const auto &[leaving, plane_wave, apparent] = integrals[b];
      if (is_driven(condition))
      {
        budget.is_moving = budget.is_moving || plane_wave.real() > 0.;
        budget.boundaries[name] = {-leaving.real(), apparent.real()};
        if (plane_wave.real() > 0. && leaving != 0.)
          flows.driven[name] = {-leaving.imag(), plane_wave.real()};
      }
      else if (is_open(condition))
      {
        budget.outgoing += leaving.real();
        flows.open_apparent += apparent.real();
      }
      // A pressure-release wall takes nothing; its integral is the error of its pressure.
      else if (dynamic_cast<const PressureCondition *>(&condition) == nullptr)
        budget.walls += leaving.real();
    }
    return flows;
  }

  static Powers powers_of(const Field::Description &description, const Measurement &measured)
  {
    const PowerBudget budget = measured.budget.settled();
    Powers values;
    values["input_power"] = budget.input();
    values["outgoing_power"] = budget.outgoing;
    values["wall_absorbed_power"] = budget.walls;
    values["volume_absorbed_power"] = budget.in_fluids;
    if (!description.model.solids.empty())
    {
      values["solid_input_power"] = budget.solids.power;
      values["solid_dissipated_power"] = budget.in_solids;
      values["solid_outgoing_power"] = budget.through_solids;
    }
    const auto with_whole_body = [&](const std::string &name, const double power)
    {
      values[name] = power;
      if (description.surroundings.copies > 1)
        values["whole_body_" + name] = description.surroundings.copies * power;
    };
    if (description.model.incident_wave)
    {
      with_whole_body("extinguished_power", budget.extinction.value_or(Supply()).power);
      with_whole_body("radiated_power", budget.outgoing + measured.dissipation.scattered);
    }
    else
      with_whole_body("radiated_power", budget.radiated());
    return values;
  }

  static void report_impedances(const Model &model, const PowerBudget &budget, const Flows &flows,
                                std::map<std::string, double> &values)
  {
    double plane_waves = 0.;
    for (const auto &[name, flow] : flows.driven)
    {
      values["radiation_resistance:" + name] = budget.boundaries.at(name).power / flow.plane_wave;
      values["radiation_reactance:" + name] = flow.reactive / flow.plane_wave;
      plane_waves += flow.plane_wave;
    }
    if (plane_waves > 0. && !model.incident_wave && budget.points.apparent == 0. &&
        budget.solids.apparent == 0.)
      values["radiation_efficiency"] = budget.radiated() / plane_waves;
  }
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Power, "power",
                 "The power that enters, leaves and is absorbed, and radiation impedances.");
} // namespace amphase::postprocess
