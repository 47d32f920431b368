#include "control/decisions/plan_changes.h"

#include "base/text.h"
#include "control/decisions/stopping.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// In tolerances: an error that one more mesh of the same degree removes more cheaply than a
/// restart.
constexpr double nearly_there = 2.;
/// The growth in cells beyond which the high degree is the cheaper way.
constexpr double growth_worth_a_degree = 2.5;
/// The far field is ten times less accurate than the near field. It is then what is left when large
/// terms cancel, and a higher degree finds their digits sooner than smaller cells do.
constexpr double cancelling_share = 0.99;
/// Tighter iterations double the cost in space, so they wait until the far field is what fails.
constexpr double far_field_dominates = 0.5;

/// In tolerances: lost waves that will have to be resolved.
constexpr double strong_reflections = 3.;
/// Of the error: lost waves that are the reason to refine.
constexpr double dominant_share = 0.5;
/// While that many waves are lost, the envelope's mesh will grow by at least this.
constexpr double growth_with_lost_waves = 4.;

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

/// True if the higher degree should cost less than refinement. Thin walls lock without it.
bool needs_high_degree(const Situation &situation, const Outlook &outlook)
{
  const Settings &settings = situation.settings;
  const Finding &last = situation.last();
  const double growth = std::pow(high_degree(situation.dim) / 2., situation.dim);
  if (settings.degree || settings.cycles ||
      last.error.total() < nearly_there * settings.tolerance ||
      static_cast<double>(last.unknowns) * growth > outlook.most_unknowns())
    return false;
  return last.error.in_solid > nearly_there * settings.tolerance ||
         last.error.far_share > cancelling_share ||
         (settings.formulation == Formulation::automatic &&
          outlook.growth_to(settings.tolerance) > growth_worth_a_degree);
}

bool is_first_cycle(const Situation &situation)
{
  return situation.history.size() == 1 && !situation.is_warm;
}

unsigned int revised_degree(const Situation &situation, const Outlook &outlook)
{
  const unsigned int degree = situation.last().plan.degree;
  const unsigned int high = high_degree(situation.dim);
  if (is_first_cycle(situation))
    return needs_high_degree(situation, outlook) ? high : degree;
  const bool is_cancelling = situation.last().error.far_share > cancelling_share;
  return is_cancelling && degree <= high && needs_high_degree(situation, outlook)
             ? std::max(degree + 1, high)
             : degree;
}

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
} // namespace

unsigned int high_degree(const unsigned int dim)
{
  return dim == 2 ? 4 : 3;
}

Plan pressure_plan(const Settings &settings, const unsigned int dim, const double frequency,
                   std::string reason)
{
  Plan plan;
  plan.formulation = Formulation::pressure;
  plan.reason = std::move(reason);
  plan.degree = settings.degree.value_or(high_degree(dim));
  plan.design_frequency = frequency;
  return plan;
}

Plan revised_plan(const Situation &situation, const Outlook &outlook)
{
  const Settings &settings = situation.settings;
  const Finding &last = situation.last();
  const bool misses = last.error.total() > settings.tolerance;
  Plan plan = last.plan;
  plan.degree = revised_degree(situation, outlook);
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
  if (settings.cycles || !misses || is_first_cycle(situation) ||
      last.error.lost_waves <= std::max(gross_error, strong_reflections * settings.tolerance))
    return plan;
  const Plan pressure = pressure_plan(settings, situation.dim, situation.frequency,
                                      "waves run in many directions, so a carrier buys nothing");
  return outlook.unknowns_for_pressure_form(pressure.degree) <=
                 std::min(growth_with_lost_waves * static_cast<double>(last.unknowns),
                          static_cast<double>(settings.maximum_unknowns))
             ? pressure
             : plan;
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
