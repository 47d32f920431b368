#include "application/sweep/sweep.h"

#include "application/sweep/progress.h"
#include "base/activity.h"
#include "base/memory.h"
#include "base/stopwatch.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace amphase
{
namespace
{
/// One rank gathers a stored start. A larger one is left out, which only costs a sweep that is
/// resumed there its warm start.
constexpr unsigned long most_unknowns_in_start = 1000000;
} // namespace

Sweep::Sweep(const Case &the_case, const RankGroup &group, const ResultStore &store,
             Reporting reporting)
    : the_case(the_case), group(group), store(store), reporting(std::move(reporting))
{
}

std::exception_ptr Sweep::run(const std::vector<std::size_t> &indices,
                              const std::vector<bool> &is_finished)
{
  assert(is_finished.size() == the_case.run_count());
  const std::size_t each = the_case.runs_per_frequency();
  std::vector<std::vector<std::size_t>> open(indices.size());
  for (std::size_t i = 0; i < indices.size(); ++i)
    for (std::size_t run = indices[i] * each; run < (indices[i] + 1) * each; ++run)
      if (!is_finished[run])
      {
        open[i].push_back(run);
        ++remaining;
      }
  try
  {
    for (std::size_t i = 0; i < indices.size(); ++i)
      if (open[i].empty())
      {
        predecessor = (indices[i] + 1) * each - 1;
        solver.reset();
      }
      else if (!attempt(indices[i], open[i]))
        break;
  }
  catch (const LoneFailure &)
  {
    throw;
  }
  catch (const Error &)
  {
    return std::current_exception();
  }
  return first_error;
}

bool Sweep::attempt(const std::size_t index, std::vector<std::size_t> runs)
{
  clock = {};

  std::string failure;
  bool may_go_on = true;
  try
  {
    if (!solver)
      start_solver();
    group.run([&] { solve(index, runs); });
  }
  catch (const SolverError &error)
  {
    failure = error.what();
  }
  catch (const InputError &error)
  {
    failure = error.what();
    first_error = first_error ? first_error : std::current_exception();
    // The same complaint twice has nothing to do with the frequency.
    may_go_on = failure != last_input_error;
    last_input_error = failure;
  }
  for (const std::size_t run : runs)
  {
    StoredResult stored{the_case.blank_result(run), false, {}};
    SolveReport &report = stored.result.report;
    report = std::exchange(under_way, std::nullopt).value_or(report);
    report.converged = false;
    report.failure = failure;
    solver.reset();
    keep(run, std::move(stored));
  }
  return may_go_on;
}

void Sweep::start_solver()
{
  const Communicator communicator = group.communicator();
  std::string start;
  group.run(
      [&]
      {
        solver = std::make_unique<Solver>(communicator, the_case.geometry, the_case.model,
                                          the_case.settings, reporting.details);
        if (predecessor && communicator.is_root())
          start = store.load(*predecessor).value_or(StoredResult()).next_start;
      });
  try
  {
    group.run([&] { solver->restore_start(start); });
  }
  catch (const InputError &error)
  {
    // The start only saves time, and another release's may not fit this one's coarse mesh.
    if (communicator.is_root())
      reporting.progress(std::string("Note: ") + error.what() + " A fresh mesh is used instead.");
  }
}

/// Takes each run off the list once it is stored.
void Sweep::solve(const std::size_t index, std::vector<std::size_t> &runs)
{
  const auto receive = [&](std::size_t, const Solution &solution)
  {
    under_way = solution.report;
    keep(runs.front(), result_of(solution, runs.front()));
    under_way.reset();
    predecessor = runs.front();
    runs.erase(runs.begin());
  };
  const double frequency = the_case.frequencies[index];
  if (the_case.model.load_cases.empty())
    return receive(0, solver->solve(frequency));
  std::vector<std::size_t> load_cases = runs;
  for (std::size_t &load : load_cases)
    load %= the_case.runs_per_frequency();
  solver->solve_load_cases(frequency, load_cases, receive);
}

StoredResult Sweep::result_of(const Solution &solution, const std::size_t run) const
{
  if (!solution.field || solution.report.cycles.empty())
    throw SolverError(solution.report.failure);
  StoredResult stored{the_case.blank_result(run), true, {}};
  stored.result.report = solution.report;
  for (std::size_t number = 0; number < the_case.postprocessors.size(); ++number)
    evaluate(number, *solution.field, run, stored.result);
  if (the_case.frequencies.size() > 1 && (run + 1) % the_case.runs_per_frequency() == 0 &&
      solution.report.cycles.back().unknowns <= most_unknowns_in_start)
    stored.next_start = solver->save_start();
  return stored;
}

void Sweep::keep(const std::size_t run, StoredResult stored)
{
  --remaining;
  group.run(
      [&]
      {
        if (!group.communicator().is_root())
          return;
        FrequencyResult outcome = the_case.blank_result(run);
        outcome.report = stored.result.report;
        store.save(run, std::move(stored));
        report_progress(outcome);
        if (remaining > 0)
          reporting.on_stored();
      });
}

void Sweep::evaluate(const std::size_t postprocessor, const Field &field, const std::size_t run,
                     FrequencyResult &result) const
{
  const Activity activity("evaluating the outputs");
  try
  {
    group.run([&] { the_case.postprocessors[postprocessor]->evaluate(field, run, result); });
  }
  catch (const SolverError &error)
  {
    // A large grid or picture must not cost the other outputs.
    if (!is_out_of_memory(error.what()))
      throw;
    SolveReport &report = result.report;
    if (!is_out_of_memory(report.failure))
      report.failure = error.what() + (report.failure.empty() ? "" : " " + report.failure);
    report.converged = false;
    report.warnings.emplace_back("An output was left out, for lack of memory.");
    result.attachments[failure_mark(postprocessor)];
  }
}

void Sweep::report_progress(const FrequencyResult &result)
{
  const SolveReport &report = result.report;
  // Loads that are solved together arrive together, and each reports its share of the time.
  const double seconds = the_case.model.load_cases.empty() ? clock.seconds() : report.seconds;

  // A running mean in which each frequency weighs as much as all before it, since cost drifts.
  typical_seconds = typical_seconds > 0. ? 0.5 * (typical_seconds + seconds) : seconds;
  // The closing lines or the error message will say it.
  if (!report.converged && (the_case.run_count() == 1 || report.failure == last_input_error))
    return;
  std::string line = outcome_of(result);
  if (remaining > 0)
    line += " " + std::to_string(remaining) + " to go" +
            (the_case.rank_groups > 1 ? " in this group" : "") + ", about " +
            format_duration(typical_seconds * static_cast<double>(remaining)) + " left.";
  reporting.progress(line);
}

std::vector<std::size_t> share_of(const std::vector<double> &frequencies, const int group,
                                  const int groups)
{
  assert(group >= 0 && group < groups);
  std::vector<std::size_t> order(frequencies.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](const std::size_t a, const std::size_t b)
            { return frequencies[a] < frequencies[b]; });
  std::vector<std::size_t> share;
  for (std::size_t i = group; i < order.size(); i += groups)
    share.push_back(order[i]);
  return share;
}
} // namespace amphase
