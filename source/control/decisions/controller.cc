#include "control/decisions/controller.h"

#include "control/decisions/plan_changes.h"
#include "control/decisions/stopping.h"
#include "discretization/cost.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// A new coarse mesh loses the local refinement, so it pays only on a plan's first meshes, and not
/// often. It is judged for this share of the tolerance.
constexpr std::size_t last_cycle_to_reshape = 2;
constexpr long most_reshapings = 4;
constexpr double reshaping_goal = 0.65;

/// The share of the tolerance that a mesh is made for. A miss costs one more mesh. A wider margin
/// takes few cells above degree 2, and in a sweep it spares the next frequencies their second mesh.
constexpr double goal_share = 0.75;
constexpr double goal_share_with_margin = 0.45;
/// The share of the squared tolerance that is left to refinement, however poor the geometry.
constexpr double least_share_left = 0.1;
/// A mesh that must follow, although the tolerance is met, at least halves the error.
constexpr double least_step = 0.5;
/// Where higher degrees have not helped, the indicators have missed the cause. Unlike splits, more
/// degrees in the same cells would never spread to it.
constexpr double even_share_after_stall = 0.5;
/// Higher degrees make a longer step cheap.
constexpr double step_by_degrees = 0.3;
/// A usual step that would end within this factor of the goal goes all the way.
constexpr double last_stretch = 1.5;

/// Far from the tolerance, the estimate says little about where the cells will be needed in the
/// end.
double next_target(const Situation &situation)
{
  const Finding &last = situation.last();
  const double square = std::pow(situation.settings.tolerance, 2);
  const double allowed =
      std::sqrt(std::max(least_share_left * square, square - std::pow(last.error.geometry, 2)));
  const bool has_margin = situation.is_warm || last.mean_degree > 2.;
  const double goal = (has_margin ? goal_share_with_margin : goal_share) * allowed;
  const double error = last.error.removable;
  // About what splitting half of the cells does to an error of order p + 1.
  const double step =
      std::pow(2., -0.5 * (last.mean_degree + 2.)) *
      (adapts_degrees(situation.settings) && last.error.in_field < gross_error ? step_by_degrees
                                                                               : 1.);
  if (situation.settings.cycles || !situation.is_as_asked(last))
    return std::max(step, std::min(least_step, goal / error)) * error;
  return error * step < last_stretch * goal ? goal : step * error;
}

bool may_reshape(const Situation &situation)
{
  // Its cells would be sized for the same error again.
  const bool is_sized =
      situation.last().formulation == Formulation::pressure && adapts_degrees(situation.settings);
  return !situation.is_warm && !is_sized && situation.cycles_on_plan() <= last_cycle_to_reshape &&
         std::count_if(situation.history.begin(), situation.history.end(),
                       [](const Finding &cycle)
                       { return cycle.origin == Action::reshape; }) < most_reshapings;
}

/// Changes the layers or the proportions of `plan` where that pays.
Action tune(const Situation &situation, const Outlook &outlook, Plan &plan)
{
  if (situation.settings.cycles || situation.settings.strategy == RefinementStrategy::uniform)
    return Action::refine;
  if (const std::optional<double> factor = decay_against_echo(situation))
  {
    plan.decay_factor = *factor;
    return Action::restart;
  }
  if (may_reshape(situation))
    if (const std::optional<Reshaping> reshaping =
            outlook.better_proportions(reshaping_goal * situation.settings.tolerance))
    {
      plan.proportions = reshaping->proportions;
      plan.degree = reshaping->degree;
      return Action::reshape;
    }
  plan.decay_factor = decay_against_stagnation(situation);
  return Action::refine;
}
} // namespace

Decision decide(const Situation &situation, const Outlook &outlook)
{
  assert(!situation.history.empty());
  const Finding &last = situation.last();
  Decision decision;
  decision.plan = revised_plan(situation, outlook);
  decision.formulation_reason =
      (last.formulation != last.plan.formulation ? decision.plan : last.plan).reason;

  if (std::optional<std::string> failure = reason_to_stop(situation, outlook))
  {
    decision.failure = std::move(*failure);
    decision.plan = last.plan;
  }
  else
  {
    const bool drops_carrier = decision.plan.formulation == Formulation::pressure &&
                               last.plan.formulation != Formulation::pressure;
    decision.action = drops_carrier ? Action::restart : tune(situation, outlook, decision.plan);
    decision.target = next_target(situation);
    if (last.formulation == Formulation::pressure && adapts_degrees(situation.settings) &&
        has_stalled(situation, 1))
      decision.even_share = even_share_after_stall;
  }
  const bool keeps_mesh = decision.action != Action::restart && decision.action != Action::reshape;
  decision.plan.least_method = keeps_mesh ? last.least_method : Plan().least_method;
  return decision;
}
} // namespace amphase
