#pragma once

#include <optional>

namespace amphase
{
/// What Newton's method needs of a problem, which keeps the iterate and the step itself.
class NonlinearProblem
{
public:
  struct Step
  {
    /// The residual norm before the step.
    double residual = 0.;
    /// The size of the step relative to the iterate.
    double size = 0.;
  };

  virtual ~NonlinearProblem() = default;

  /// Solves the Jacobian system at the iterate; nothing if the linear solver fails.
  virtual std::optional<Step> compute_step() = 0;
  /// The residual norm that this fraction of the step would leave.
  virtual double residual_after(double fraction) = 0;
  virtual void take_step(double fraction) = 0;
};

struct NewtonResult
{
  bool converged = false;
  unsigned int iterations = 0;
};

/// Newton's method with a backtracking line search, until the iterate's relative error is below
/// `tolerance`.
NewtonResult solve_by_newton(NonlinearProblem &problem, double tolerance,
                             unsigned int iteration_limit);
} // namespace amphase
