#include "control/decisions/stopping.h"

#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr const char *newton_failed =
    "Newton's method did not converge; the result is the envelope form's.";
constexpr const char *source_lost =
    "The field is zero everywhere, although the case has something that should drive it.";

/// A finer mesh often cures a solver's failure, so each gets a second try.
constexpr long most_failures = 1;
/// No run that converged has needed more.
constexpr std::size_t most_cycles = 40;
constexpr long most_meshes_with_zeros = 8;
/// An error that keeps this share has stalled. Three refinements in vain end the run.
constexpr double stalled_share = 0.7;
constexpr std::size_t refinements_in_vain = 3;
/// Of the tolerance: a geometry's error that leaves refinement no room.
constexpr double largest_geometry_share = 0.9;

/// Diffraction that a coarse mesh loses shrinks with each refinement, and an echo does not. Fewer
/// meshes or a wider band would confuse the two; more would only delay the refusal.
constexpr unsigned int meshes_on_plateau = 3;
constexpr double plateau_band = 0.05;
constexpr double least_echo_share = 0.7;
/// How far the rough count for echoes must lie above the limit. Less would refuse what may just be
/// solved.
constexpr double margin_for_echoes = 10.;
/// A run reaches so low a limit within seconds, and may as well give what it can.
constexpr unsigned long quickly_reached = 100000;

bool meets_tolerance(const Situation &situation)
{
  const Finding &last = situation.last();
  return last.error.is_valid && last.error.total() <= situation.settings.tolerance &&
         situation.is_as_asked(last);
}

/// Empty unless echoes dominate the error, mesh after mesh, and are far too many to resolve.
std::string hopeless_echoes(const Situation &situation, const Outlook &outlook)
{
  double plateau = 0.;
  unsigned int meshes = 0;
  for (const Finding &cycle : situation.history)
  {
    const double lost = cycle.error.lost_waves;
    if (lost < std::max(situation.settings.tolerance, least_echo_share * cycle.error.removable))
      meshes = 0;
    else if (std::abs(lost - plateau) <= plateau_band * plateau)
      ++meshes;
    else
    {
      plateau = lost;
      meshes = 1;
    }
  }
  const std::string excess = meshes < meshes_on_plateau
                                 ? ""
                                 : beyond_limit(situation.settings, outlook.unknowns_for_echoes(),
                                                outlook.most_unknowns(), margin_for_echoes);
  if (excess.empty())
    return {};
  return "Echoes or crossing waves make up about " +
         format_percent(situation.last().error.lost_waves, 2) +
         " of the field, and the mesh would have to resolve their wavelength. That takes " +
         excess +
         ". Lower the frequency, make the model smaller, or end it with a boundary that does not "
         "reflect.";
}

/// Empty while another cycle may help.
std::string dead_end(const Situation &situation, const Outlook &outlook)
{
  const double tolerance = situation.settings.tolerance;
  const ErrorParts &error = situation.last().error;
  long failed_solves = 0;
  long failed_newtons = 0;
  long meshes_with_zeros = 0;
  for (const Finding &cycle : situation.history)
  {
    failed_solves += !cycle.is_solved || !cycle.error.is_valid ? 1 : 0;
    failed_newtons += !situation.is_as_asked(cycle) && cycle.error.removable <= tolerance ? 1 : 0;
    meshes_with_zeros +=
        cycle.plan.formulation == Formulation::amplitude_phase && cycle.zero ? 1 : 0;
  }

  if (std::string echoes = hopeless_echoes(situation, outlook); !echoes.empty())
    return echoes;
  if (error.has_lost_its_source)
    return source_lost;
  if (failed_solves > most_failures)
    return "The linear solver did not converge.";
  if (failed_newtons > most_failures)
    return newton_failed;
  if (error.geometry > largest_geometry_share * tolerance && error.removable < error.geometry)
    return "The boundaries lie too far from the CAD geometry for this frequency. Give the geometry "
           "smaller cells where it is curved.";
  if (has_stagnated(situation, refinements_in_vain) || situation.history.size() >= most_cycles ||
      meshes_with_zeros > most_meshes_with_zeros)
    return std::string("Refinement no longer lowers the error.") +
           (situation.has_layers ? " The layers may reflect: raise their Decay." : "");
  return {};
}
} // namespace

bool has_stalled(const Situation &situation, const std::size_t count)
{
  if (situation.error_before(count) == nullptr)
    return false;
  // An early mesh may have missed what a later one found, so all of them count.
  double largest = 0.;
  for (std::size_t before = 1; before <= count; ++before)
    largest = std::max(largest, situation.error_before(before)->removable);
  return situation.last().error.removable > stalled_share * largest;
}

bool has_stagnated(const Situation &situation, const std::size_t count)
{
  const ErrorParts &now = situation.last().error;
  return has_stalled(situation, count) && now.removable < gross_error &&
         now.roughness < std::pow(0.5, count) * situation.error_before(count)->roughness;
}

std::string beyond_limit(const Settings &settings, const double unknowns,
                         const double most_unknowns, const double margin)
{
  // The counts are too rough to judge by a limit below the default. A study of a given number of
  // cycles wants its meshes, whatever their error.
  if (settings.cycles || settings.maximum_unknowns <= quickly_reached ||
      unknowns <=
          margin * std::max(most_unknowns, static_cast<double>(Settings().maximum_unknowns)))
    return {};
  return "more than " + format_number(unknowns, 1) +
         " unknowns, where Refinement/Maximum unknowns and the memory allow " +
         format_number(std::floor(most_unknowns), 15);
}

std::optional<std::string> reason_to_stop(const Situation &situation, const Outlook &outlook)
{
  const std::optional<unsigned int> &cycles = situation.settings.cycles;
  if (cycles && situation.history.size() < *cycles)
    return {};
  if (meets_tolerance(situation))
    return "";
  if (cycles)
    return situation.last().error.has_lost_its_source ? source_lost
           : situation.is_as_asked(situation.last())
               ? "The last of the cycles does not meet the tolerance."
               : newton_failed;
  std::string failure = dead_end(situation, outlook);
  return failure.empty() ? std::nullopt : std::optional(std::move(failure));
}
} // namespace amphase
