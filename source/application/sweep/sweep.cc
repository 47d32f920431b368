#include "application/sweep/sweep.h"

#include "application/sweep/progress.h"
#include "base/activity.h"
#include "base/memory.h"
#include "base/stopwatch.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>
#include <numeric>

namespace amphase
{
Sweep::Sweep(const Case &the_case, const RankGroup &group, const ResultStore &store,
             Reporting reporting)
    : the_case(the_case), group(group), store(store), reporting(std::move(reporting))
{
}

std::exception_ptr Sweep::run(const std::vector<std::size_t> &indices,
                              const std::vector<bool> &is_finished)
{
  assert(is_finished.size() == the_case.frequencies.size());
  std::size_t remaining = std::count_if(
      indices.begin(), indices.end(), [&](const std::size_t index) { return !is_finished[index]; });
  try
  {
    for (const std::size_t index : indices)
    {
      if (is_finished[index])
      {
        predecessor = index;
        solver.reset();
        continue;
      }
      const Stopwatch stopwatch;
      StoredResult stored;
      const bool may_go_on = attempt(index, stored);
      --remaining;
      group.run(
          [&]
          {
            if (!group.communicator().is_root())
              return;
            const SolveReport report = stored.result.report;
            store.save(index, std::move(stored));
            report_progress(report, stopwatch.seconds(), remaining);
            if (remaining > 0)
              reporting.on_stored();
          });
      if (!may_go_on)
        break;
    }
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

bool Sweep::attempt(const std::size_t index, StoredResult &stored)
{
  SolveReport &report = stored.result.report;
  report.frequency = the_case.frequencies[index];
  bool may_go_on = true;
  try
  {
    if (!solver)
      start_solver();
    group.run([&] { solve(index, stored); });
    stored.is_finished = true;
    predecessor = index;
    return true;
  }
  catch (const SolverError &error)
  {
    report.failure = error.what();
  }
  catch (const InputError &error)
  {
    report.failure = error.what();
    first_error = first_error ? first_error : std::current_exception();
    // The same complaint twice has nothing to do with the frequency.
    may_go_on = report.failure != last_input_error;
    last_input_error = report.failure;
  }
  report.converged = false;
  solver.reset();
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

void Sweep::solve(const std::size_t index, StoredResult &stored)
{
  const Solution solution = solver->solve(the_case.frequencies[index]);
  stored.result.report = solution.report;
  if (!solution.field || solution.report.cycles.empty())
    throw SolverError(solution.report.failure);
  for (std::size_t number = 0; number < the_case.postprocessors.size(); ++number)
    evaluate(number, *solution.field, index, stored.result);
  if (the_case.frequencies.size() > 1)
    stored.next_start = solver->save_start();
}

void Sweep::evaluate(const std::size_t postprocessor, const Field &field, const std::size_t index,
                     FrequencyResult &result) const
{
  const Activity activity("evaluating the outputs");
  try
  {
    group.run([&] { the_case.postprocessors[postprocessor]->evaluate(field, index, result); });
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

void Sweep::report_progress(const SolveReport &report, const double seconds,
                            const std::size_t remaining)
{
  // A running mean in which each frequency weighs as much as all before it, since cost drifts.
  typical_seconds = typical_seconds > 0. ? 0.5 * (typical_seconds + seconds) : seconds;
  // The closing lines or the error message will say it.
  if (!report.converged && (the_case.frequencies.size() == 1 || report.failure == last_input_error))
    return;
  std::string line = outcome_of(report);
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
