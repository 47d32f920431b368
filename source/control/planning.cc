#include "control/planning.h"

#include "base/text.h"
#include "control/hopeless.h"
#include "control/refinement/refine.h"
#include "discretization/resolution.h"
#include "problem/cancellation.h"

namespace amphase
{
namespace
{
/// The degree that reaches a percent soonest when the field oscillates.
unsigned int high_degree(const Problem &problem)
{
  return problem.dim == 2 ? 4 : 3;
}

/// True if the far field is ten times less accurate than the near field. It is then what is left
/// when large terms cancel, and a higher degree finds their digits sooner than smaller cells do.
bool is_cancelling(const Estimate &estimate)
{
  return estimate.far_share > 0.99;
}

/// True if the higher degree should cost less than refinement. Thin walls lock without it.
bool needs_high_degree(const Stage &stage, const Estimate &estimate)
{
  const Settings &settings = stage.task.settings;
  if (settings.degree || settings.cycles || estimate.total() < 2. * settings.tolerance)
    return false;
  if (static_cast<double>(count_unknowns(*stage.problem, stage.space())) *
          (stage.problem->dim == 2 ? 4. : 3.375) >
      static_cast<double>(stage.most_unknowns()))
    return false;
  if (estimate.in_solid > 2. * settings.tolerance || is_cancelling(estimate))
    return true;
  return settings.formulation == Formulation::automatic &&
         forecast_growth(stage, estimate, settings.tolerance) > 2.5;
}

/// The pressure form, if its mesh stays within `most_unknowns`.
std::optional<Plan> pressure_plan(const Task &task, const Problem &problem,
                                  const double most_unknowns, const std::string &reason)
{
  Plan plan;
  plan.formulation = Formulation::pressure;
  plan.reason = reason;
  plan.degree = task.settings.degree.value_or(high_degree(problem));
  plan.design_frequency = problem.frequency;
  if (pressure_unknowns(problem, task.survey, plan.degree) >
      std::min(most_unknowns, static_cast<double>(task.settings.maximum_unknowns)))
    return {};
  return plan;
}
} // namespace

Plan first_plan(const Task &task, const double frequency)
{
  Plan plan;
  plan.degree = task.settings.degree.value_or(plan.degree);
  plan.design_frequency = frequency;
  if (task.settings.formulation != Formulation::automatic)
  {
    plan.formulation = task.settings.formulation;
    if (plan.formulation == Formulation::pressure)
      refuse_too_many_waves(task, Problem(task.model, task.survey, frequency), plan.degree);
    return plan;
  }

  const Problem problem(task.model, task.survey, frequency);
  if (!problem.surroundings.has_open_boundary)
    if (const std::optional<Plan> pressure =
            pressure_plan(task, problem, 1e300, "no boundary is open, so standing waves dominate"))
      return *pressure;
  if (task.model.incident_wave || !task.model.sources.empty())
  {
    plan.formulation = Formulation::envelope;
    plan.reason = "scattered fields have zeros, where the phase is not defined";
  }
  else
    plan.reason = "the field has no zeros, and Newton's method converges";
  return plan;
}

Plan revised_plan(const Stage &stage, const MeshSolution &solution, const Estimate &estimate,
                  const std::size_t cycles)
{
  const Settings &settings = stage.task.settings;
  Plan plan = stage.plan;
  // The digits double the cost in space, so they wait until the far field is what fails.
  if (estimate.far_share > 0.5 && estimate.total() > settings.tolerance)
    plan.iteration_factor = find_cancellation(*stage.problem, *stage.coarse).iterations;
  if (cycles == 1 && needs_high_degree(stage, estimate))
    plan.degree = high_degree(*stage.problem);
  else if (is_cancelling(estimate) && plan.degree <= high_degree(*stage.problem) &&
           needs_high_degree(stage, estimate))
    plan.degree = std::max(plan.degree + 1, high_degree(*stage.problem));
  if (settings.formulation != Formulation::automatic || plan.formulation == Formulation::pressure)
    return plan;

  const std::optional<Point> zero = solution.zero ? solution.zero : estimate.zero;
  if (plan.formulation == Formulation::amplitude_phase &&
      (zero || solution.state.formulation != plan.formulation))
  {
    plan.formulation = Formulation::envelope;
    plan.reason = zero ? "the field has a zero, or its phase turns too fast for the mesh, near " +
                             format_point(*zero) + " m"
                       : "Newton's method did not converge";
  }
  else if (plan.formulation == Formulation::amplitude_phase && !settings.cycles &&
           estimate.lost_waves > 3. * settings.tolerance &&
           estimate.lost_waves > 0.5 * estimate.removable)
  {
    plan.formulation = Formulation::envelope;
    plan.reason = "reflections make amplitude and phase oscillate";
  }
  if (settings.cycles || estimate.total() <= settings.tolerance)
    return plan;

  // While the error is this large, the envelope's mesh will at least quadruple.
  const bool loses_waves = estimate.lost_waves > std::max(0.1, 3. * settings.tolerance);
  if (loses_waves && cycles > 1)
    if (const std::optional<Plan> pressure = pressure_plan(
            stage.task, *stage.problem, 4. * static_cast<double>(solution.cycle.unknowns),
            "waves run in many directions, so a carrier buys nothing"))
      return *pressure;
  return plan;
}
} // namespace amphase
