#include "control/adaptive_solve.h"

#include "base/activity.h"
#include "base/roll_call.h"
#include "control/cycle_results.h"
#include "control/cycle_table.h"
#include "control/decisions/controller.h"
#include "control/first_plan.h"
#include "control/mesh_outlook.h"
#include "control/refinement/refine.h"
#include "discretization/limits.h"
#include "discretization/resolution.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
class AdaptiveSolve
{
public:
  AdaptiveSolve(const SolverInput &input, const double frequency, const Solver::Log &log,
                std::unique_ptr<Discretization> &discretization, Job &job)
      : input(input), frequency(frequency), log(log), discretization(discretization), job(job)
  {
  }

  /// The adaptive loop. Returns why it failed, which is empty if the tolerance is met.
  std::string run()
  {
    Situation situation = discretize();
    Action origin = Action::restart;
    for (;;)
    {
      CycleOutcome cycle = job.run_cycle(*discretization, guess, origin == Action::refine);
      report(cycle);
      situation.history.push_back(finding_of(cycle.solution, cycle.estimate, origin));
      const Decision decision = decide(situation, MeshOutlook(*discretization, cycle.estimate));
      for (CycleResults &results : job.results)
        results.set_formulation_reason(decision.formulation_reason);
      if (decision.action == Action::stop)
      {
        discretization->revise(decision.plan);
        return decision.failure;
      }

      if (const RefinementOutcome outcome = adapt(decision, std::move(cycle));
          outcome != RefinementOutcome::done)
        return describe(outcome);
      origin = decision.action;
    }
  }

private:
  /// The first mesh: that of the frequency before, if there is one.
  Situation discretize()
  {
    const bool is_warm = discretization != nullptr;
    if (is_warm)
    {
      discretization->move_to(frequency);
      resolve_waves_and_sources(*discretization);
    }
    else
      restart(first_plan(input, frequency));
    const Problem &problem = *discretization->problem();
    const bool has_fixed_decay = std::any_of(
        problem.roles.begin(), problem.roles.end(),
        [](const BoundaryRole &role) { return role.layer != nullptr && role.layer->decay; });
    return {input.settings, problem.has_layers(), has_fixed_decay, is_warm, {}};
  }

  void restart(const Plan &plan)
  {
    const Activity activity("making the mesh");
    guess.reset();
    const Features::SmoothRegions smooth =
        discretization ? discretization->smooth_regions(frequency) : Features::SmoothRegions();
    discretization.reset();
    discretization = std::make_unique<Discretization>(input, plan, frequency, smooth);
    refine_initially(*discretization);
  }

  void report(const CycleOutcome &cycle) const
  {
    for (const std::string &line : table_lines(job.results[cycle.worst].cycles()))
      log(line);
    if (cycle.solution.has_fallen_back)
      log("GMRES stalled, so MUMPS took over.");
  }

  Finding finding_of(const MeshSolution &solution, const Estimate &estimate,
                     const Action origin) const
  {
    return {origin,
            discretization->plan(),
            solution.wave.formulation,
            solution.is_solved,
            solution.least_method,
            solution.zero ? solution.zero : estimate.zero,
            discretization->mesh().mean_degree(),
            Forecast(*discretization).present_size().cost,
            estimate.error};
  }

  /// Carries a decision out, and keeps the wave as the next guess where the mesh stays.
  RefinementOutcome adapt(const Decision &decision, CycleOutcome cycle)
  {
    const Estimate &estimate = cycle.estimate;
    Wave &wave = cycle.solution.wave;
    if (decision.action == Action::restart || decision.action == Action::reshape)
    {
      for (CycleResults &results : job.results)
        results.set_aside();
      restart(decision.plan);
      return RefinementOutcome::done;
    }
    discretization->revise(decision.plan);
    const RefinementOutcome outcome = refine(*discretization, estimate, *cycle.field,
                                             {decision.target, decision.even_share}, wave);
    // From so far off, Newton's method is better started from a fresh envelope solution.
    guess = estimate.error.in_field > gross_error ? wave.with_frozen_phase() : std::move(wave);
    return outcome;
  }

  std::string describe(const RefinementOutcome outcome) const
  {
    if (outcome == RefinementOutcome::nothing_to_split)
      return "Refinement finds no cell to split: the criterion marks none, or the limit on the "
             "unknowns or on the levels leaves no room for those that it marks.";
    const unsigned long most = most_unknowns(*discretization);
    if (most < input.settings.maximum_unknowns)
      return "Out of memory: refinement reached the " + std::to_string(most) +
             " unknowns that fit. Give the job more memory or machines, or raise the tolerance.";
    return "Refinement reached the limit of " + std::to_string(most) +
           " unknowns. Raise Refinement/Maximum unknowns or the tolerance.";
  }

  const SolverInput &input;
  double frequency;
  const Solver::Log &log;
  std::unique_ptr<Discretization> &discretization;
  Job &job;
  std::optional<Wave> guess;
};

CycleOutcome solve_own_load(Discretization &discretization, std::optional<Wave> &guess,
                            const bool is_refined, const RollCall &roll_call, CycleResults &results)
{
  CycleOutcome cycle{solve_on_mesh(discretization, guess), {}, nullptr};
  guess.reset();
  MeshSolution &solution = cycle.solution;
  solution.cycle.solve_seconds = results.seconds();
  try
  {
    roll_call.run([&] { cycle.estimate = estimate_error(discretization, solution); });
  }
  catch (const SolverError &error)
  {
    // A solution of unknown error is still better than none.
    if (!solution.is_solved || !results.is_worthless())
      throw;
    results.add(discretization, solution, Estimate::unknown(discretization.mesh()), false);
    throw SolverError(error.what() + std::string(" The error was not estimated."));
  }
  results.add(discretization, solution, cycle.estimate, is_refined);
  cycle.field = results.field();
  return cycle;
}
} // namespace

std::vector<Solution> solve_adaptively(const SolverInput &input, const double frequency,
                                       const Solver::Log &log,
                                       std::unique_ptr<Discretization> &discretization,
                                       const RollCall &roll_call, Job &job)
{
  std::string failure;
  try
  {
    roll_call.run([&]
                  { failure = AdaptiveSolve(input, frequency, log, discretization, job).run(); });
  }
  catch (const SolverError &error)
  {
    if (job.results.back().is_empty())
      throw;
    failure = error.what();
    // It may be half changed, and writing the result needs its memory.
    discretization.reset();
  }

  std::vector<Solution> solutions;
  for (CycleResults &results : job.results)
  {
    // One load's failure is not another's.
    const bool is_good = job.results.size() > 1 && results.meets_tolerance();
    solutions.push_back(results.conclude(is_good ? "" : failure, roll_call));
  }
  if (const SolveReport &report = solutions[0].report; !report.formulation_reason.empty())
    log("Chose the " + name_of(report.cycles.back().formulation) +
        " formulation: " + report.formulation_reason + ".");
  return solutions;
}

Solution solve_adaptively(const SolverInput &input, const double frequency, const Solver::Log &log,
                          std::unique_ptr<Discretization> &discretization)
{
  const RollCall roll_call(input.communicator);
  Job job;
  CycleResults &results = job.results.emplace_back(input, frequency);
  job.run_cycle = [&](Discretization &present, std::optional<Wave> &guess, const bool is_refined)
  { return solve_own_load(present, guess, is_refined, roll_call, results); };
  return solve_adaptively(input, frequency, log, discretization, roll_call, job)[0];
}
} // namespace amphase
