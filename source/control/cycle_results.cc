#include "control/cycle_results.h"

#include "base/text.h"
#include "estimate/norms.h"
#include "estimate/warnings/endless_solids.h"
#include "estimate/warnings/warnings.h"
#include "field/estimated_field.h"
#include "field/field_of_waves.h"

namespace amphase
{
namespace
{
/// An earlier plan's result replaces the last only if it has less than this share of its error.
constexpr double far_better = 0.5;

/// In powers of the cell size.
std::optional<double> observed_order(const Cycle &before, const Cycle &now, const unsigned int dim)
{
  if (!now.true_error || now.cells <= before.cells)
    return {};
  return dim * std::log(before.true_error.value_or(0.) / *now.true_error) /
         std::log(static_cast<double>(now.cells) / static_cast<double>(before.cells));
}
} // namespace

CycleResults::CycleResults(const SolverInput &input, const double frequency)
    : input(input), frequency(frequency)
{
}

void CycleResults::add(const Discretization &discretization, const MeshSolution &solution,
                       const Estimate &estimate, const bool is_refined)
{
  Result result{solution.wave,
                discretization.coarse_mesh(),
                with_estimate(estimate.field ? estimate.field
                                             : field_of(solution.wave, input.settings.tolerance),
                              input.settings.goal, estimate.squared_errors(), estimate.uncertainty),
                estimate.error,
                estimate.zero ? estimate.zero : solution.zero,
                last ? last->report : SolveReport()};
  std::vector<Cycle> &cycles = result.report.cycles;
  Cycle cycle = solution.cycle;
  cycle.estimated_error = estimate.error.total();
  if (input.model.exact_solution && !cycle.true_error)
    cycle.true_error = true_error(solution.wave);
  if (is_refined)
    cycle.observed_order = observed_order(cycles.back(), cycle, solution.wave.space->dim);
  cycles.push_back(cycle);
  // For a cycle that the controller never sees.
  result.report.formulation_reason = discretization.plan().reason;
  cycles.back().seconds = seconds();
  last = std::move(result);

  clock = Stopwatch();
}

void CycleResults::add_echoes(std::vector<Echo> echoes, const ErrorParts &error)
{
  last->field = with_echoes(last->field, std::move(echoes));
  if (error.total() > last->error.total())
    last->error = error;
  last->report.cycles.back().estimated_error = last->error.total();
}

void CycleResults::set_aside()
{
  if (!aside || last->error.total() < aside->error.total())
    aside = last;
}

Solution CycleResults::conclude(const std::string &failure, const RollCall &roll_call)
{
  if (!failure.empty() && !input.settings.cycles && aside &&
      aside->error.total() < std::min(far_better * last->error.total(), gross_error))
    last = std::move(aside);
  SolveReport &report = last->report;
  report.frequency = frequency;
  report.failure =
      failure.empty() ? backward_wave_failure(*last->wave.problem, input.usual_mesh) : failure;
  report.converged = report.failure.empty();
  try
  {
    roll_call.run([&] { report.warnings = find_warnings(input, *last->coarse_mesh, last->wave); });
  }
  catch (const SolverError &error)
  {
    report.failure = failure.empty() ? error.what() : failure;
    report.converged = false;
    report.warnings = {"The checks of the model could not be made."};
  }
  if (last->zero && input.settings.formulation == Formulation::amplitude_phase)
  {
    const std::string advice = "The field has a zero near " + format_point(*last->zero) +
                               " m, where the phase is not defined. The envelope and automatic "
                               "formulations have no trouble there.";
    if (report.converged)
      report.warnings.push_back(advice);
    else
      report.failure += " " + advice;
  }
  return {report, last->field};
}
} // namespace amphase
