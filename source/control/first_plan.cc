#include "control/first_plan.h"

#include "control/decisions/plan_changes.h"
#include "control/hopeless.h"
#include "discretization/resolution.h"

namespace amphase
{
Plan first_plan(const SolverInput &input, const double frequency)
{
  const Settings &settings = input.settings;
  const Problem problem(input.model, input.usual_mesh, frequency);
  Plan plan;
  plan.degree = settings.degree.value_or(plan.degree);
  plan.design_frequency = frequency;
  if (settings.formulation != Formulation::automatic)
  {
    plan.formulation = settings.formulation;
    if (plan.formulation == Formulation::pressure)
      refuse_too_many_waves(input, problem, plan.degree);
    return plan;
  }

  Plan pressure = pressure_plan(settings, problem.dim, frequency,
                                "no boundary is open, so standing waves dominate");
  if (!problem.surroundings.has_open_boundary &&
      pressure_unknowns(problem, input.usual_mesh, pressure.degree) <=
          static_cast<double>(settings.maximum_unknowns))
    return pressure;
  if (input.model.incident_wave || !input.model.sources.empty())
  {
    plan.formulation = Formulation::envelope;
    plan.reason =
        "what an incident wave or a point source leaves has zeros, where the phase is not defined";
  }
  else
    plan.reason = "only surfaces radiate, so the phase may be smooth";
  return plan;
}
} // namespace amphase
