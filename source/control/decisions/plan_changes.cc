#include "control/decisions/plan_changes.h"

#include "base/text.h"
#include "control/decisions/stopping.h"

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// Tighter iterations double the cost in space, so they wait until the far field is what fails.
constexpr double far_field_dominates = 0.5;

/// In tolerances: lost waves that will have to be resolved.
constexpr double strong_reflections = 3.;
/// Of the error: lost waves that are the reason to refine.
constexpr double dominant_share = 0.5;
/// The forecast takes lost waves for smooth ones, so their mesh will cost at least this much more.
constexpr double growth_with_lost_waves = 3.;
/// In costs of the pressure form's first mesh: its whole run, the carrier's trial, and a forecast
/// for the carrier that ends the trial early.
constexpr double pressure_meshes = 1.5;
constexpr double trial_share = 0.2;
constexpr double hopeless_ratio = 3.;
/// In tolerances: an error from which the forecast can be taken at its word.
constexpr double nearly_there = 3.;

/// Of the error, or of the tolerance if that is larger. The usual layers are made for half of this.
constexpr double large_echo_share = 0.3;
/// Of the tolerance. The cells grow only with the logarithm of the decay, so a margin is cheap.
constexpr double wanted_echo_share = 0.03;
constexpr double least_decay_step = 2.;
/// A wave that hardly fades tells little about how much more it needs.
constexpr double largest_decay_step = 30.;
/// Enough for a mode within a millionth of its cut-off.
constexpr double largest_decay_factor = 3000.;
/// As much as the layers' present cells can take.
constexpr double small_decay_step = 1.4;
constexpr double largest_factor_on_same_cells = 3.;
/// After so many refinements a stalled error is suspect, even if the solution is no smoother.
constexpr std::size_t long_stall = 3;

/// Empty while the amplitude-phase form serves.
std::string reason_for_envelope(const Situation &situation)
{
  const Finding &last = situation.last();
  if (last.zero)
    return "the field has a zero, or its phase turns too fast for the mesh, near " +
           format_point(*last.zero) + " m";
  if (last.formulation != Formulation::amplitude_phase)
    return "Newton's method did not converge";
  if (!situation.settings.cycles &&
      last.error.lost_waves > std::max(strong_reflections * situation.settings.tolerance,
                                       dominant_share * last.error.removable))
    return "reflections make amplitude and phase oscillate";
  return {};
}

/// A forecast from the carrier's first meshes is rough either way. So the carrier gets a trial,
/// which costs little beside the pressure form, unless it is hopeless. What it has cost counts,
/// which bounds the loss if the forecasts are too low.
std::optional<Plan> cheaper_pressure_plan(const Situation &situation, const Outlook &outlook)
{
  const std::optional<CostedPlan> pressure = outlook.pressure_plan();
  if (!pressure)
    return {};
  const ErrorParts &error = situation.last().error;
  const bool has_echoes = error.lost_waves > dominant_share * error.removable;
  const double next = outlook.cost_to(situation.settings.tolerance);
  const double spent =
      std::accumulate(situation.history.begin(), situation.history.end(), 0.,
                      [](const double sum, const Finding &cycle) { return sum + cycle.cost; });
  const double to_finish = (has_echoes ? growth_with_lost_waves : 1.) * next;
  const bool is_nearly_there = error.removable < nearly_there * situation.settings.tolerance;
  if ((is_nearly_there ? next : spent + to_finish) < pressure_meshes * pressure->cost ||
      (spent < trial_share * pressure->cost && next < hopeless_ratio * pressure->cost))
    return {};
  Plan plan = pressure->plan;
  plan.reason = has_echoes ? "waves run in many directions, so a carrier buys nothing"
                           : "the carrier's mesh would cost more than one that resolves the waves";
  return plan;
}
} // namespace

Plan revised_plan(const Situation &situation, const Outlook &outlook)
{
  const Settings &settings = situation.settings;
  const Finding &last = situation.last();
  const bool misses = last.error.total() > settings.tolerance;
  Plan plan = last.plan;
  if (misses && last.error.far_share > far_field_dominates)
    plan.iteration_factor = outlook.iteration_factor();
  if (settings.formulation != Formulation::automatic || plan.formulation == Formulation::pressure)
    return plan;

  if (plan.formulation == Formulation::amplitude_phase)
    if (std::string reason = reason_for_envelope(situation); !reason.empty())
    {
      plan.formulation = Formulation::envelope;
      plan.reason = std::move(reason);
    }
  return settings.cycles || !misses ? plan
                                    : cheaper_pressure_plan(situation, outlook).value_or(plan);
}

std::optional<double> decay_against_echo(const Situation &situation)
{
  const double tolerance = situation.settings.tolerance;
  const double factor = situation.last().plan.decay_factor;
  const ErrorParts &error = situation.last().error;
  const double scale = std::max(tolerance, has_stalled(situation, 1) ? 0. : error.removable);
  if (error.echo.error < large_echo_share * scale || factor >= largest_decay_factor ||
      situation.has_fixed_decay)
    return {};
  const double missing = std::log(error.echo.error / (wanted_echo_share * tolerance));
  const double step = missing < (largest_decay_step - 1.) * error.echo.loss
                          ? 1. + missing / error.echo.loss
                          : largest_decay_step;
  return std::min(largest_decay_factor, factor * std::max(least_decay_step, step));
}

double decay_against_stagnation(const Situation &situation)
{
  const double factor = situation.last().plan.decay_factor;
  const bool is_stuck =
      has_stagnated(situation, 1) ||
      (has_stalled(situation, long_stall) && situation.last().error.removable < gross_error);
  return is_stuck && situation.has_layers && !situation.has_fixed_decay &&
                 factor < largest_factor_on_same_cells
             ? small_decay_step * factor
             : factor;
}
} // namespace amphase
