#pragma once

#include "control/cycle_results.h"

#include <deque>

namespace amphase
{
/// What the adaptive loop goes on from. Of several loads, the solution is the worst one's.
struct CycleOutcome
{
  MeshSolution solution;
  Estimate estimate;

  /// With the discretization's cells, for the refinement criterion.
  std::shared_ptr<const Field> field;

  /// Whose cycle the log shows.
  std::size_t worst = 0;
};

/// What is solved on each mesh, and the results of each of its loads.
struct Job
{
  /// Solves and estimates, from a guess that it may use up, and adds to each of the results.
  /// `is_refined` says that the mesh comes from the one before.
  std::function<CycleOutcome(Discretization &, std::optional<Wave> &guess, bool is_refined)>
      run_cycle;
  std::deque<CycleResults> results;
};

/// Solves, estimates and refines until the tolerance is met or cannot be. Starts from
/// `discretization` if there is one, and leaves the last one there. Returns a solution for each of
/// the job's results. Collective on the ranks of the roll call.
std::vector<Solution> solve_adaptively(const SolverInput &input, double frequency,
                                       const Solver::Log &log,
                                       std::unique_ptr<Discretization> &discretization,
                                       const RollCall &roll_call, Job &job);

/// The same for the input's own load, in any formulation.
Solution solve_adaptively(const SolverInput &input, double frequency, const Solver::Log &log,
                          std::unique_ptr<Discretization> &discretization);
} // namespace amphase
