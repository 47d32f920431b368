#include "control/adaptive_solve.h"

#include "base/roll_call.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "control/cycle_table.h"
#include "control/hopeless.h"
#include "control/planning.h"
#include "control/refinement/criteria.h"
#include "control/refinement/layer_strength.h"
#include "control/refinement/refine.h"
#include "estimate/norms.h"
#include "estimate/warnings/warnings.h"
#include "field/wave_field.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
constexpr const char *newton_failed =
    "Newton's method did not converge; the result is the envelope form's.";
constexpr const char *source_lost =
    "The field is zero everywhere, although the case has something that should drive it.";

/// Above this error the estimate is no guide: the mesh has yet to take hold of the field.
constexpr double gross_error = 0.1;
constexpr std::size_t most_cycles = 40;
constexpr unsigned int most_meshes_with_zeros = 8;
constexpr unsigned int most_reshapings = 4;
/// From this size on, a change of degree keeps the mesh and its carrier.
constexpr unsigned long large_cell_count = 1000;

/// Counts as 100%.
Estimate unknown_error(const Stage &stage)
{
  Estimate estimate;
  estimate.is_valid = false;
  estimate.removable = 1.;
  estimate.surplus.resize(stage.mesh->cells().size());
  return estimate;
}

class AdaptiveSolve
{
public:
  AdaptiveSolve(const Task &task, const double frequency, std::unique_ptr<Stage> &stage)
      : task(task), settings(task.settings), frequency(frequency), stage(stage),
        is_warm(stage != nullptr), roll_call(task.communicator)
  {
    report.frequency = frequency;
  }

  Solution run()
  {
    try
    {
      roll_call.run([this] { iterate(); });
    }
    catch (const SolverError &error)
    {
      if (!field)
        throw;
      report.failure = error.what();
      is_cut_short = true;
      // It may be half changed, and writing the result needs its memory.
      stage.reset();
    }
    conclude();
    return {report, field};
  }

private:
  void iterate()
  {
    if (is_warm)
      stage->move_to(frequency);
    else
      start(first_plan(task, frequency));
    task.log(table_heading(static_cast<bool>(task.model.exact_solution)));
    do
      solve_and_estimate();
    while (!is_finished() && (change_plan() || refine()));
  }

  void start(const Plan &plan)
  {
    if (field && (!set_aside || estimate.total() < set_aside->estimate.total()))
      set_aside = Result{solution, estimate, field, problem, coarse, report};
    stage.reset();
    stage = std::make_unique<Stage>(task, plan, frequency);
    stage->refine_initially();
    history.clear();
  }

  void solve_and_estimate()
  {
    MeshSolution solved = solve_on_mesh(*stage);
    solved.cycle.solve_seconds = task.communicator.max(clock.seconds());
    Estimate found;
    try
    {
      roll_call.run([&] { found = estimate_error(*stage, solved.state); });
    }
    catch (const SolverError &error)
    {
      // A solution of unknown error is better than none, or than one that is all error.
      if (!solved.is_solved || (field && estimate.total() < 1.))
        throw;
      accept(std::move(solved), unknown_error(*stage));
      report.formulation_reason = stage->plan.reason;
      throw SolverError(error.what() + std::string(" The error was not estimated."));
    }
    accept(std::move(solved), std::move(found));
    // From so far off, Newton's method is better started from a fresh envelope solution.
    if (estimate.removable > gross_error && stage->guess &&
        stage->guess->formulation == Formulation::amplitude_phase)
      stage->guess->formulation = Formulation::envelope;
    revised = revised_plan(*stage, solution, estimate, report.cycles.size() + (is_warm ? 1 : 0));
    const bool has_switched = solution.state.formulation != stage->plan.formulation;
    report.formulation_reason = (has_switched ? revised : stage->plan).reason;
    echo_watch.refuse_if_hopeless(*stage, estimate);
  }

  /// Makes this the result on all ranks, or on none.
  void accept(MeshSolution solved, Estimate found)
  {
    if (task.model.exact_solution)
      solved.cycle.true_error = true_error(*stage->problem, solved.state);
    std::shared_ptr<const Field> made = make_field(*stage, solved.state, found);
    solved.cycle.seconds = task.communicator.max(clock.seconds());
    solution = std::move(solved);
    estimate = std::move(found);
    field = std::move(made);
    problem = stage->problem;
    coarse = stage->coarse;
    history.push_back({estimate.removable, estimate.roughness});
    record(solution.cycle);
  }

  void record(Cycle cycle)
  {
    cycle.estimated_error = estimate.total();
    if (cycle.true_error && history.size() > 1 && cycle.cells > report.cycles.back().cells)
      cycle.observed_order =
          problem->dim *
          std::log(report.cycles.back().true_error.value_or(0.) / *cycle.true_error) /
          std::log(static_cast<double>(cycle.cells) /
                   static_cast<double>(report.cycles.back().cells));
    report.cycles.push_back(cycle);
    task.log(table_row(report.cycles.size(), cycle));
    if (solution.has_fallen_back)
      task.log("GMRES stalled, so MUMPS took over.");
    clock = Stopwatch();
  }

  bool is_as_asked() const
  {
    return settings.formulation == Formulation::automatic ||
           settings.formulation == solution.state.formulation;
  }

  bool meets_tolerance() const
  {
    return estimate.is_valid && estimate.total() <= settings.tolerance && is_as_asked() &&
           !has_lost_its_source();
  }

  /// A zero field is right if the data are plainly zero, or if an incident wave meets nothing.
  bool has_lost_its_source() const
  {
    const std::vector<PointSource> &sources = task.model.sources;
    return estimate.is_silent &&
           (!problem->features->silent_boundaries().empty() ||
            std::any_of(sources.begin(), sources.end(),
                        [](const PointSource &source) { return source.volume_velocity != 0.; }));
  }

  /// True if the last `count` refinements made the solution smoother, but no more accurate.
  bool has_stagnated(const std::size_t count) const
  {
    if (history.size() <= count)
      return false;
    const Errors &then = history[history.size() - 1 - count];
    return estimate.removable < gross_error && estimate.removable > 0.7 * then.estimate &&
           estimate.roughness < std::pow(0.5, count) * then.roughness;
  }

  bool is_finished()
  {
    if (settings.cycles)
      return report.cycles.size() >= *settings.cycles;
    if (meets_tolerance())
      return true;
    if (!solution.is_solved || !estimate.is_valid)
      ++failed_solves;
    if (!is_as_asked() && estimate.removable <= settings.tolerance)
      ++failed_newtons;
    if (stage->plan.formulation == Formulation::amplitude_phase && (solution.zero || estimate.zero))
      ++meshes_with_zeros;
    if (has_lost_its_source())
      report.failure = source_lost;
    else if (failed_solves > 1)
      report.failure = "The linear solver did not converge.";
    else if (failed_newtons > 1)
      report.failure = newton_failed;
    else if (estimate.geometry > 0.9 * settings.tolerance && estimate.removable < estimate.geometry)
      report.failure = "The boundaries lie too far from the CAD geometry for this frequency. Give "
                       "the geometry smaller cells where it is curved.";
    else if (has_stagnated(3) || report.cycles.size() >= most_cycles ||
             meshes_with_zeros > most_meshes_with_zeros)
      report.failure = std::string("Refinement no longer lowers the error.") +
                       (problem->has_layers() ? " The layers may reflect: raise their Decay." : "");
    return !report.failure.empty();
  }

  /// The error that the next mesh is made for. Far from the tolerance, the estimate says little
  /// about where the cells will be needed in the end.
  double next_target() const
  {
    const double allowed = std::sqrt(
        std::max(0.1 * settings.tolerance * settings.tolerance,
                 settings.tolerance * settings.tolerance - estimate.geometry * estimate.geometry));
    // In a sweep, a margin spares the next frequencies a second mesh.
    const double goal = (is_warm ? 0.45 : 0.75) * allowed;
    const double step = std::pow(2., -0.5 * (stage->plan.degree + 2.));
    if (settings.cycles || !is_as_asked())
      return std::max(step, std::min(0.5, goal / estimate.removable)) * estimate.removable;
    return estimate.removable * step < 1.5 * goal ? goal : step * estimate.removable;
  }

  /// Starts again from another coarse mesh, if that promises a cheaper way.
  bool change_plan()
  {
    // Layers would keep too many cells.
    if (revised.degree > stage->plan.degree && revised.formulation != Formulation::pressure &&
        stage->mesh->total_cell_count() > large_cell_count && !problem->has_layers())
    {
      stage->raise_degree(revised.degree);
      stage->plan = revised;
      history.clear();
      return true;
    }
    if (revised.degree != stage->plan.degree || (revised.formulation == Formulation::pressure &&
                                                 stage->plan.formulation != revised.formulation))
    {
      start(revised);
      return true;
    }
    stage->plan = revised;
    if (settings.cycles || settings.strategy == RefinementStrategy::uniform)
      return false;
    const bool has_stalled =
        history.size() > 1 && estimate.removable > 0.7 * history[history.size() - 2].estimate;
    if (const std::optional<double> factor = stronger_decay_factor(*stage, estimate, has_stalled))
    {
      revised.decay_factor = *factor;
      start(revised);
      return true;
    }
    if (problem->has_layers() && has_stagnated(1) && revised.decay_factor < 3.)
    {
      stage->plan.decay_factor *= 1.4;
      stage->move_to(frequency);
    }
    // A new coarse mesh loses the local refinement, so it pays only early on.
    if (is_warm || reshapings >= most_reshapings || history.size() > 2)
      return false;
    const std::optional<Proportions> proportions =
        better_proportions(*stage, estimate, 0.65 * settings.tolerance);
    if (!proportions)
      return false;
    ++reshapings;
    revised.proportions = *proportions;
    start(revised);
    return true;
  }

  bool refine()
  {
    const bool is_refined = settings.strategy == RefinementStrategy::uniform
                                ? refine_uniformly(*stage)
                                : refine_adaptively(*stage, estimate, indicate(), next_target());
    if (!is_refined && stage->most_unknowns() < settings.maximum_unknowns)
      report.failure = "Out of memory: refinement reached the " +
                       std::to_string(stage->most_unknowns()) +
                       " unknowns that fit. Run on more machines, or raise the tolerance.";
    else if (!is_refined)
      report.failure = "Refinement reached the limit of " +
                       std::to_string(settings.maximum_unknowns) +
                       " unknowns. Raise Refinement/Maximum unknowns or the tolerance.";
    return is_refined;
  }

  std::vector<double> indicate() const
  {
    std::vector<double> surplus;
    for (const Surplus &cell : estimate.surplus)
      surplus.push_back(cell.total());
    const std::vector<double> jumps = find_jumps(*problem, solution.state);
    std::vector<double> indicators = (settings.criterion ? settings.criterion : default_criterion())
                                         ->indicate(*field, {surplus, jumps});
    const auto is_bad = [](const double value) { return !(value >= 0. && std::isfinite(value)); };
    if (task.communicator.any(indicators.size() != surplus.size() ||
                              std::any_of(indicators.begin(), indicators.end(), is_bad)))
      throw SolverError(
          "The refinement criterion must give each cell one finite value, 0 or more.");
    scale_to_sum(task.communicator, estimate.removable * estimate.removable, indicators);
    return indicators;
  }

  /// A new plan starts coarse, and may be stopped before it has caught up with the old one.
  void go_back_if_better()
  {
    if (!set_aside || set_aside->estimate.total() >= std::min(0.5 * estimate.total(), gross_error))
      return;
    solution = std::move(set_aside->solution);
    estimate = std::move(set_aside->estimate);
    field = set_aside->field;
    problem = set_aside->problem;
    coarse = set_aside->coarse;
    report.cycles = set_aside->report.cycles;
    report.formulation_reason = set_aside->report.formulation_reason;
  }

  void conclude()
  {
    report.converged = meets_tolerance() && !is_cut_short;
    if (!report.converged && !settings.cycles)
      go_back_if_better();
    if (report.converged)
      report.failure.clear();
    else if (report.failure.empty())
      report.failure = has_lost_its_source() ? source_lost
                       : is_as_asked()       ? "The last of the cycles does not meet the tolerance."
                                             : newton_failed;
    report.warnings = find_warnings(task, *problem, *coarse, solution.state);
    const std::optional<Point> zero = estimate.zero ? estimate.zero : solution.zero;
    if (zero && settings.formulation == Formulation::amplitude_phase)
    {
      const std::string advice = "The field has a zero near " + format_point(*zero) +
                                 " m, where the phase is not defined. The envelope and automatic "
                                 "formulations have no trouble there.";
      if (report.converged)
        report.warnings.push_back(advice);
      else
        report.failure += " " + advice;
    }
    if (!report.formulation_reason.empty())
      task.log("Chose the " + name_of(solution.state.formulation) +
               " formulation: " + report.formulation_reason + ".");
  }

  struct Errors
  {
    double estimate;
    double roughness;
  };

  struct Result
  {
    MeshSolution solution;
    Estimate estimate;
    std::shared_ptr<const Field> field;
    std::shared_ptr<const Problem> problem;
    std::shared_ptr<const CoarseMesh> coarse;
    SolveReport report;
  };

  const Task &task;
  const Settings &settings;
  double frequency;
  std::unique_ptr<Stage> &stage;
  bool is_warm;
  RollCall roll_call;
  EchoWatch echo_watch;
  bool is_cut_short = false;
  Stopwatch clock;
  SolveReport report;

  /// The last mesh that was solved.
  MeshSolution solution;
  Estimate estimate;
  std::shared_ptr<const Field> field;
  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const CoarseMesh> coarse;
  Plan revised;
  /// The best result of the plans that were given up.
  std::optional<Result> set_aside;

  /// Of the meshes of this stage.
  std::vector<Errors> history;
  unsigned int reshapings = 0;
  unsigned int failed_solves = 0;
  unsigned int failed_newtons = 0;
  unsigned int meshes_with_zeros = 0;
};
} // namespace

Solution solve_adaptively(const Task &task, const double frequency, std::unique_ptr<Stage> &stage)
{
  return AdaptiveSolve(task, frequency, stage).run();
}
} // namespace amphase
