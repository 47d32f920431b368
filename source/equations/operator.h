#pragma once

#include "equations/linear_system.h"

namespace amphase
{
/// A problem's linear equations, for a complex amplitude on a given phase. It is assembled and
/// factorised, or given its multigrid, once, and then solves for any number of loads, and
/// transposed. Every solve is collective, and lowers its residual by the factor `reduction`.
class Operator
{
public:
  struct Result
  {
    Wave wave;
    /// False if the linear solver failed; the wave is then the best that it found.
    bool is_solved = false;
  };

  /// Takes the problem, the space and the phase from `start`, which must not be polar. The matrix
  /// is assembled in the first solve, in the same pass as its load.
  Operator(Wave start, std::unique_ptr<LinearSystem> system);

  /// For the load of `start`, as a correction to it.
  Result solve(double reduction);
  /// For another load, from rest. Throws InputError if it does not fit the problem.
  Result solve(std::shared_ptr<const Load> load, double reduction);
  /// The same for several. Once one has shown the factors to be exact, the others go through them
  /// together.
  std::vector<Result> solve(const Loads &loads, double reduction);

  /// For a right side in the unknowns, such as a goal's derivative. Empty if the solver fails.
  std::optional<Vector> solve(const Vector &right_side, double reduction, Sense sense);

  Vector right_side_of(const Vector &integrals) const
  {
    return linear->system.right_side_of(integrals);
  }
  const Unknowns &unknowns() const { return linear->system.unknowns; }
  LinearSystem &system() { return *linear; }
  const LinearSolver::Statistics &statistics() const { return linear->solver.statistics(); }

  /// Ends the operator, and hands its system on.
  std::unique_ptr<LinearSystem> release() && { return std::move(linear); }

private:
  Wave at_rest(std::shared_ptr<const Load> load) const;

  /// Leaves the wave's residual in the system.
  void assemble_at(Wave &wave);
  /// If so, discards the matrix, and asks for the next one in full precision.
  bool needs_full_precision(const Vector &right_side, const Vector &solution, double reduction);
  Result correct(Wave wave, double reduction);
  bool remove_round_off(Wave &wave, Vector &step, double reduction);

  Wave start;
  std::unique_ptr<LinearSystem> linear;
  bool has_matrix = false;

  /// True if the last solution of a solid's equations had to be corrected.
  bool has_round_off = false;
};
} // namespace amphase
