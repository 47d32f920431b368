#include "base/memory.h"
#include "base/roll_call.h"
#include "base/stopwatch.h"
#include "control/adaptive_solve.h"
#include "control/cross_check.h"
#include "discretization/stored_start.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "solver/blas_workspace.h"

#include <amphase/base/error.h>
#include <amphase/discretization/solver.h>

namespace amphase
{
namespace
{
void check_settings(const Settings &settings)
{
  if (settings.degree && (*settings.degree < 1 || *settings.degree > 6))
    throw InputError("The degree must lie between 1 and 6.");
  if (!(settings.tolerance > 0. && settings.tolerance < 1.))
    throw InputError("The tolerance must lie between 0 and 1.");
  if (settings.cycles == 0U)
    throw InputError("The number of cycles must be 1 or more.");
}

/// Further from the frequency that it was made for, a fresh mesh is the cheaper one.
bool can_serve(const Stage &stage, const double frequency)
{
  constexpr double widest_step = 1.45;
  const double step = frequency / stage.problem->frequency;
  const double drift = frequency / stage.plan.design_frequency;
  return std::max(step, 1. / step) < widest_step && std::max(drift, 1. / drift) <= Plan::reach;
}
} // namespace

struct Solver::Implementation
{
  Task task;
  /// What the next frequency may start from.
  std::unique_ptr<Stage> stage;
};

Solver::Solver(const Communicator communicator, std::shared_ptr<const Geometry> geometry,
               Model model, Settings settings, Log log)
    : implementation(std::make_unique<Implementation>(Implementation{{communicator,
                                                                      std::move(geometry),
                                                                      {},
                                                                      std::move(model),
                                                                      std::move(settings),
                                                                      std::move(log)},
                                                                     nullptr}))
{
  Task &task = implementation->task;
  if (!task.log)
    task.log = [](const std::string &) {};
  communicator.fail_together(
      [&]
      {
        if (!task.geometry)
          throw InputError("The solver needs a geometry.");
        check_settings(task.settings);
        task.survey = task.geometry->create_mesh({});
        check_model(task.model, task.survey);
        task.model = with_groups_expanded(task.model, task.survey);
        reserve_blas_workspace();
      });
  task.memory = spare_memory(communicator);
}

Solver::~Solver() = default;

Solution Solver::solve(const double frequency)
{
  if (!(frequency > 0. && std::isfinite(frequency)))
    throw InputError("The frequency must be positive.");
  const Stopwatch stopwatch;
  const Task &task = implementation->task;
  std::unique_ptr<Stage> stage = std::move(implementation->stage);
  if (stage && !can_serve(*stage, frequency))
    stage.reset();

  const RollCall roll_call(task.communicator);
  Solution solution;
  roll_call.run([&] { solution = solve_adaptively(task, frequency, stage); });
  const bool is_study =
      task.settings.cycles || task.settings.strategy == RefinementStrategy::uniform;
  if (solution.report.converged && !is_study)
    implementation->stage = std::move(stage);
  stage.reset();
  try
  {
    if (task.settings.cross_check)
      roll_call.run([&] { cross_check(task, solution); });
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
  for (const std::string &warning : task.geometry->warnings())
    solution.report.warnings.push_back(warning);
  solution.report.seconds = task.communicator.max(stopwatch.seconds());
  return solution;
}

std::string Solver::save_start() const
{
  return implementation->stage ? store_stage(*implementation->stage) : std::string();
}

void Solver::restore_start(const std::string &saved)
{
  std::string text = saved;
  implementation->task.communicator.broadcast(text);
  implementation->stage = text.empty() ? nullptr : restore_stage(implementation->task, text);
}
} // namespace amphase
