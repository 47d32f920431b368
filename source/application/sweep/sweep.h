#pragma once

#include "application/parameters/case.h"
#include "application/results/result_store.h"
#include "application/sweep/rank_group.h"
#include "base/stopwatch.h"

#include <amphase/discretization/solver.h>

#include <exception>

namespace amphase
{
/// One group's way through its frequencies, each started from the one before.
class Sweep
{
public:
  struct Reporting
  {
    /// The solver's own lines, and one line for each frequency. On the group's first rank.
    MessageHandler details;
    MessageHandler progress;
    /// Called on the group's first rank when a frequency is stored and more are to come.
    std::function<void()> on_stored;
  };

  Sweep(const Case &the_case, const RankGroup &group, const ResultStore &store,
        Reporting reporting);

  /// Solves and stores the runs that are not finished, at the frequencies with these `indices`.
  /// Collective on the group. Returns
  /// the first InputError or OutputError, if any; other failures are only recorded in the results.
  std::exception_ptr run(const std::vector<std::size_t> &indices,
                         const std::vector<bool> &is_finished);

private:
  /// Stores each of one frequency's runs, failed or not. Returns false if going on is pointless.
  bool attempt(std::size_t index, std::vector<std::size_t> runs);
  void start_solver();
  void solve(std::size_t index, std::vector<std::size_t> &runs);
  StoredResult result_of(const Solution &solution, std::size_t run) const;
  void evaluate(std::size_t postprocessor, const Field &field, std::size_t run,
                FrequencyResult &result) const;
  void keep(std::size_t run, StoredResult stored);
  void report_progress(const FrequencyResult &result);

  const Case &the_case;
  const RankGroup &group;
  const ResultStore &store;
  Reporting reporting;

  std::unique_ptr<Solver> solver;
  /// The finished run from which the next frequency starts.
  std::optional<std::size_t> predecessor;
  std::exception_ptr first_error;
  std::string last_input_error;
  double typical_seconds = 0.;

  /// Since the present frequency was begun.
  Stopwatch clock;

  std::size_t remaining = 0;

  /// The report of a solution whose outputs are being made.
  std::optional<SolveReport> under_way;
};

/// The indices of the frequencies that number `group` of `groups` solves, by ascending frequency.
/// Groups take turns, since cost grows with frequency.
std::vector<std::size_t> share_of(const std::vector<double> &frequencies, int group, int groups);
} // namespace amphase
