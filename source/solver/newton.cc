#include "solver/newton.h"

#include <cmath>

namespace amphase
{
NewtonResult solve_by_newton(NonlinearProblem &problem, const double tolerance,
                             const unsigned int iteration_limit)
{
  constexpr double shortest_fraction = 1. / 64.;
  constexpr double sufficient_decrease = 1e-3;

  NewtonResult result;
  while (!result.converged && result.iterations < iteration_limit)
  {
    const auto step = problem.compute_step();
    ++result.iterations;
    if (!step || !std::isfinite(step->size))
      return result;
    if (step->size <= tolerance)
    {
      problem.take_step(1.);
      result.converged = true;
      return result;
    }

    double fraction = 1.;
    double residual = problem.residual_after(fraction);
    while (!(residual <= (1. - sufficient_decrease * fraction) * step->residual))
    {
      fraction /= 2.;
      if (fraction < shortest_fraction)
        return result;
      residual = problem.residual_after(fraction);
    }
    problem.take_step(fraction);
    // The next step would be to this one as the new residual is to the old.
    result.converged = fraction == 1. && step->size * residual <= tolerance * step->residual;
  }
  return result;
}
} // namespace amphase
