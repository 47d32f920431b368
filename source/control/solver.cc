#include "base/memory.h"
#include "base/roll_call.h"
#include "base/stopwatch.h"
#include "control/adaptive_solve.h"
#include "control/cross_check.h"
#include "discretization/stored_start.h"

#include <amphase/base/error.h>
#include <amphase/discretization/solver.h>

namespace amphase
{
namespace
{
/// Further from the frequency that it was made for, a fresh mesh is the cheaper one.
bool can_serve(const Discretization &discretization, const double frequency)
{
  constexpr double widest_step = 1.45;
  const double step = frequency / discretization.problem()->frequency;
  const double drift = frequency / discretization.plan().design_frequency;
  return std::max(step, 1. / step) < widest_step && std::max(drift, 1. / drift) <= Plan::reach;
}
} // namespace

struct Solver::Implementation
{
  SolverInput input;
  Log log;
  /// What the next frequency may start from.
  std::unique_ptr<Discretization> discretization;
};

// NOLINTBEGIN(performance-unnecessary-value-param): the signature is a released one.
Solver::Solver(const Communicator communicator, std::shared_ptr<const Geometry> geometry,
               Model model, Settings settings, Log log)
    : implementation(std::make_unique<Implementation>(Implementation{
          SolverInput::checked(communicator, std::move(geometry), model, std::move(settings)),
          log ? std::move(log) : [](const std::string &) {}, nullptr}))
{
}
// NOLINTEND(performance-unnecessary-value-param)

Solver::~Solver() = default;

Solution Solver::solve(const double frequency)
{
  if (!(frequency > 0. && std::isfinite(frequency)))
    throw InputError("The frequency must be positive.");
  const Stopwatch stopwatch;
  const SolverInput &input = implementation->input;
  std::unique_ptr<Discretization> discretization = std::move(implementation->discretization);
  if (discretization && !can_serve(*discretization, frequency))
    discretization.reset();

  const RollCall roll_call(input.communicator);
  Solution solution;
  roll_call.run(
      [&] { solution = solve_adaptively(input, frequency, implementation->log, discretization); });
  const bool is_study =
      input.settings.cycles || input.settings.strategy == RefinementStrategy::uniform;
  if (solution.report.converged && !is_study)
    implementation->discretization = std::move(discretization);
  discretization.reset();
  try
  {
    if (input.settings.cross_check)
      roll_call.run([&] { cross_check(input, implementation->log, solution); });
  }
  catch (const SolverError &error)
  {
    SolveReport &report = solution.report;
    report.warnings.push_back(std::string("The cross-check could not be made. ") + error.what());
    if (report.converged && is_out_of_memory(error.what()))
    {
      report.converged = false;
      report.failure = error.what();
    }
  }
  for (const std::string &warning : input.geometry->warnings())
    solution.report.warnings.push_back(warning);
  solution.report.seconds = input.communicator.max(stopwatch.seconds());
  return solution;
}

std::string Solver::save_start() const
{
  return implementation->discretization ? store_start(*implementation->discretization)
                                        : std::string();
}

void Solver::restore_start(const std::string &saved)
{
  std::string text = saved;
  implementation->input.communicator.broadcast(text);
  implementation->discretization =
      text.empty() ? nullptr : amphase::restore_start(implementation->input, text);
}
} // namespace amphase
