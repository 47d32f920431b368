#pragma once

#include "base/roll_call.h"
#include "base/stopwatch.h"
#include "estimate/estimate.h"

namespace amphase
{
/// The results of one frequency's cycles. It always holds a finished one, so that
/// nothing is lost when a later cycle fails. All that changes it is collective.
class CycleResults
{
public:
  CycleResults(const SolverInput &input, double frequency);

  bool is_empty() const { return !last; }
  const std::shared_ptr<const Field> &field() const { return last->field; }
  bool meets_tolerance() const
  {
    return last->error.is_valid && last->error.total() <= input.settings.tolerance;
  }
  const std::vector<Cycle> &cycles() const { return last->report.cycles; }
  /// The time since the last result, on the slowest rank.
  double seconds() const { return input.communicator.max(clock.seconds()); }
  /// True if a solution of unknown error would be better than what there is.
  bool is_worthless() const { return !last || last->error.total() >= 1.; }

  /// Makes this the result on all ranks, or on none. `is_refined` says that the mesh comes from the
  /// one before.
  void add(const Discretization &discretization, const MeshSolution &solution,
           const Estimate &estimate, bool is_refined);

  /// Adds to the last result. Its error is then at least that of the worst echo.
  void add_echoes(std::vector<Echo> echoes, const ErrorParts &error);
  void set_formulation_reason(const std::string &reason)
  {
    last->report.formulation_reason = reason;
  }
  /// A new plan starts coarse, and may be stopped before it has caught up with the old one.
  void set_aside();

  /// The last result, or the one set aside if the run has failed and that is far better. It has
  /// converged if there is no `failure`.
  Solution conclude(const std::string &failure, const RollCall &roll_call);

private:
  struct Result
  {
    Wave wave;
    std::shared_ptr<const CoarseMesh> coarse_mesh;
    std::shared_ptr<const Field> field;
    ErrorParts error;
    std::optional<Point> zero;
    SolveReport report;
  };

  const SolverInput &input;
  double frequency;

  Stopwatch clock;
  std::optional<Result> last;
  std::optional<Result> aside;
};
} // namespace amphase
