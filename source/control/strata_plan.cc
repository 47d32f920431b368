#include "control/strata_plan.h"

#include "discretization/cost.h"
#include "discretization/range/range_plan.h"

namespace amphase
{
namespace
{
/// Steep waves fade in the first part of a strong layer, which needs more cells for that.
constexpr double cells_across_layers = 1.5;
/// See `Plan::mean_path`.
constexpr double mean_path = 1.;
} // namespace

Plan fitted_to_strata(const SolverInput &input, const Problem &problem, Plan plan)
{
  if (const Strata *strata = Strata::of(input.geometry.get()))
  {
    plan.grazing_factor = grazing_factor_for(*strata, problem);
    plan.mean_path = mean_path;
    plan.proportions.across_layers = cells_across_layers;
  }
  return plan;
}

std::optional<RangeForecast> forecast_along_range(const SolverInput &input, const Problem &problem)
{
  const Settings &settings = input.settings;
  const Strata *strata = Strata::of(input.geometry.get());
  // In a uniform half-space the sources' own fields are the answer.
  if (strata == nullptr || problem.surroundings.obstacle.empty() || !focus_of(*strata, problem) ||
      (settings.formulation != Formulation::automatic &&
       settings.formulation != Formulation::envelope))
    return {};
  Plan plan = fitted_to_strata(input, problem, {});
  plan.formulation = Formulation::envelope;
  plan.reason = "the sound runs near the horizontal, so the cells may be long in range";
  plan.degree = settings.degree.value_or(degree_for_strata);
  plan.design_frequency = problem.frequency;
  plan.is_along_range = true;

  std::optional<RangePlan> range;
  input.communicator.fail_together([&] { range.emplace(input, problem, plan); });
  plan.has_flat_waves_only = range.value().has_flat_waves_only();
  const double cells = range.value().cell_count();
  return RangeForecast{
      {plan, cells * CostModel(problem.dim, plan.formulation).of_cell(plan.degree)},
      range.value().unknown_count(),
      range.value().fits(),
      range.value().has_echo_from_end()};
}
} // namespace amphase
