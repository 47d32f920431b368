#include "base/memory.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "control/adaptive_solve.h"
#include "control/arrivals/splitting.h"
#include "control/cross_check.h"
#include "control/first_plan.h"
#include "control/loads/separate_echoes.h"
#include "control/loads/shared_solve.h"
#include "discretization/stored_start.h"
#include "geometry/matching/load_cases.h"

#include <amphase/base/error.h>
#include <amphase/discretization/solver.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// What the next frequency may start from.
class Start
{
public:
  /// Null unless it suits. Further from the frequency that it was made for, a fresh mesh is the
  /// cheaper one.
  std::unique_ptr<Discretization> take(const double frequency)
  {
    constexpr double widest_step = 1.45;
    // A mesh that was cut to the waves has nothing to spare.
    constexpr double reach_when_fitted = 1.2;
    std::unique_ptr<Discretization> taken = std::move(discretization);
    if (!taken)
      return nullptr;
    const double step = frequency / taken->problem()->frequency;
    const double drift = frequency / taken->plan().design_frequency;
    const bool can_serve =
        std::max(step, 1. / step) < widest_step &&
        std::max(drift, 1. / drift) <=
            (taken->input().geometry->fits_waves() ? reach_when_fitted : Plan::reach);
    return can_serve ? std::move(taken) : nullptr;
  }

  void keep(std::unique_ptr<Discretization> last, const bool has_converged)
  {
    // Strata are meshed for one frequency's waves, with nothing to spare.
    if (!last || !has_converged || Strata::of(last->input().geometry.get()) != nullptr)
      return;
    const Settings &settings = last->input().settings;
    if (!settings.cycles && settings.strategy != RefinementStrategy::uniform)
      discretization = std::move(last);
  }

  std::unique_ptr<Discretization> discretization;
};

/// A load that is solved on meshes of its own.
struct Single
{
  explicit Single(SolverInput input) : input(std::move(input)) {}

  Solution solve(const double frequency, const Solver::Log &log)
  {
    std::unique_ptr<Discretization> discretization = start.take(frequency);
    if (std::optional<Solution> sum = solve_if_worth_splitting(input, frequency, log))
      return std::move(*sum);
    Solution solution = solve_adaptively(input, frequency, log, discretization);
    start.keep(std::move(discretization), solution.report.converged);
    return solution;
  }

  SolverInput input;
  Start start;
};

void require_positive(const double frequency)
{
  if (!(frequency > 0. && std::isfinite(frequency)))
    throw InputError("The frequency must be positive.");
}
} // namespace

struct Solver::Implementation
{
  Implementation(SolverInput input, Model model, Log given_log)
      : given_model(std::move(model)),
        log(given_log ? std::move(given_log) : [](const std::string &) {}), whole(std::move(input)),
        shared(whole.input)
  {
    check_splitting(whole.input.model, whole.input.settings, whole.input.usual_mesh);
  }

  /// True if a frequency has more than one load, or more than one operator.
  bool has_many() const
  {
    return needs_orders(whole.input) || !given_model.load_cases.empty() ||
           !given_model.aspect_angles.empty();
  }

  bool shares(const double frequency, const std::size_t load_count) const
  {
    return needs_orders(whole.input) || (may_share_operator(whole.input) &&
                                         is_worth_sharing(whole.input, frequency, load_count));
  }

  /// A first load that gave its carrier up says more than any forecast.
  bool shares_after(const Solution &first) const
  {
    return may_share_operator(whole.input) &&
           first.report.cycles.back().formulation == Formulation::pressure;
  }

  std::vector<Solution> solve_shared(const double frequency, const std::vector<Model> &models)
  {
    std::unique_ptr<Discretization> discretization = shared_start.take(frequency);
    std::vector<Solution> solutions = shared.solve(frequency, models, log, discretization);
    shared_start.keep(std::move(discretization), std::all_of(solutions.begin(), solutions.end(),
                                                             [](const Solution &solution) {
                                                               return solution.report.converged;
                                                             }));
    return solutions;
  }

  Solution solve_whole(const double frequency)
  {
    const std::size_t aspects = given_model.aspect_angles.size();
    if (aspects == 0 ? needs_orders(whole.input) : shares(frequency, aspects + 1))
      return solve_shared(frequency, {})[0];
    Solution solution = whole.solve(frequency, log);
    if (aspects > 0 && shares_after(solution))
      return solve_shared(frequency, {})[0];
    if (aspects > 0)
      add_separate_echoes(whole.input, log, solution);
    return solution;
  }

  Model model_of(const SolverInput &input, const std::size_t load_case) const
  {
    return with_one_drive(input.model, given_model, input.usual_mesh,
                          given_model.load_cases.at(load_case));
  }

  Single &single(const std::size_t load_case)
  {
    if (singles.count(load_case) == 0)
      singles.emplace(load_case, whole.input).first->second.input.model =
          model_of(whole.input, load_case);
    return singles.at(load_case);
  }

  /// Adds the cross-check and the geometry's warnings.
  void complete(const SolverInput &input, const RollCall &roll_call, Solution &solution) const
  {
    SolveReport &report = solution.report;
    try
    {
      if (input.settings.cross_check)
        roll_call.run([&] { cross_check(input, log, solution); });
    }
    catch (const SolverError &error)
    {
      report.warnings.push_back(std::string("The cross-check could not be made. ") + error.what());
      if (report.converged && is_out_of_memory(error.what()))
      {
        report.converged = false;
        report.failure = error.what();
      }
    }
    for (const std::string &warning : input.geometry->warnings())
      report.warnings.push_back(warning);
  }

  /// Its boundaries may name groups.
  Model given_model;
  Log log;
  Single whole;
  std::map<std::size_t, Single> singles;
  SharedSolve shared;
  Start shared_start;
};

// NOLINTBEGIN(performance-unnecessary-value-param): the signature is a released one.
Solver::Solver(const Communicator communicator, std::shared_ptr<const Geometry> geometry,
               Model model, Settings settings, Log log)
    : implementation(std::make_unique<Implementation>(
          SolverInput::checked(communicator, std::move(geometry), model, std::move(settings)),
          model, std::move(log)))
{
}
// NOLINTEND(performance-unnecessary-value-param)

Solver::~Solver() = default;

Solution Solver::solve(const double frequency)
{
  require_positive(frequency);
  const Stopwatch stopwatch;
  const SolverInput &input = implementation->whole.input;
  const RollCall roll_call(input.communicator);
  Solution solution;
  roll_call.run([&] { solution = implementation->solve_whole(frequency); });
  implementation->complete(input, roll_call, solution);
  solution.report.seconds = input.communicator.max(stopwatch.seconds());
  return solution;
}

void Solver::solve_load_cases(const double frequency, const std::vector<std::size_t> &load_cases,
                              const Receiver &receive)
{
  require_positive(frequency);
  Implementation &self = *implementation;
  if (std::any_of(load_cases.begin(), load_cases.end(),
                  [&](const std::size_t index)
                  { return index >= self.given_model.load_cases.size(); }))
    throw InputError("The model has only " + std::to_string(self.given_model.load_cases.size()) +
                     " load cases.");
  const Communicator &communicator = self.whole.input.communicator;
  const RollCall roll_call(communicator);
  bool is_shared = false;
  roll_call.run([&]
                { is_shared = !load_cases.empty() && self.shares(frequency, load_cases.size()); });
  for (std::size_t next = 0; next < load_cases.size();)
  {
    const Stopwatch stopwatch;
    std::vector<Solution> solutions;
    roll_call.run(
        [&]
        {
          std::vector<Model> models;
          for (std::size_t i = next; is_shared && i < load_cases.size(); ++i)
            models.push_back(self.model_of(self.shared.input(), load_cases[i]));
          if (!is_shared)
            self.log("Load case " + in_quotes(self.given_model.load_cases[load_cases[next]]) + ":");
          solutions = is_shared
                          ? self.solve_shared(frequency, models)
                          : std::vector{self.single(load_cases[next]).solve(frequency, self.log)};
        });
    is_shared = self.shares_after(solutions[0]);
    const double seconds_each = stopwatch.seconds() / static_cast<double>(solutions.size());
    for (Solution &solution : solutions)
    {
      const Stopwatch own;
      const SolverInput &input = self.whole.input;
      self.complete(input.settings.cross_check ? self.single(load_cases[next]).input : input,
                    roll_call, solution);
      solution.report.seconds = communicator.max(seconds_each + own.seconds());
      receive(load_cases[next++], solution);
      solution = {};
    }
  }
}

std::string Solver::save_start() const
{
  const Start &start =
      implementation->has_many() ? implementation->shared_start : implementation->whole.start;
  return start.discretization ? store_start(*start.discretization) : std::string();
}

void Solver::restore_start(const std::string &saved)
{
  Implementation &self = *implementation;
  std::string text = saved;
  self.whole.input.communicator.broadcast(text);
  (self.has_many() ? self.shared_start : self.whole.start).discretization =
      text.empty()
          ? nullptr
          : amphase::restore_start(self.has_many() ? self.shared.input() : self.whole.input, text);
}
} // namespace amphase
