#include "control/loads/shared_operator.h"

#include "discretization/solver_choice.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
Operator operator_of(Discretization &discretization, const unsigned int order)
{
  assert(!discretization.needs_rays());
  const std::shared_ptr<const Problem> problem = discretization.problem()->of_order(order);
  const std::shared_ptr<const Space> space = discretization.mesh().space();
  auto system = std::make_unique<LinearSystem>(
      discretization.mesh(), space, problem,
      linear_solver_options(discretization, discretization.plan().least_method));
  discretization.prepare_carrier(*system);
  return {Wave::at_rest(Formulation::pressure, problem, discretization.load(), space,
                        discretization.carrier()->phase),
          std::move(system)};
}
} // namespace

SharedOperator::SharedOperator(Discretization &discretization, const unsigned int order,
                               const std::size_t load_count)
    : discretization(discretization), helmholtz(operator_of(discretization, order)),
      richer(discretization, {&helmholtz.system(), discretization.plan().least_method, [] {}},
             load_count)
{
}

std::pair<Wave, Wave> SharedOperator::solve(std::shared_ptr<const Load> load)
{
  Operator::Result result = helmholtz.solve(std::move(load), reduction_from_rest(discretization));
  std::optional<Wave> better = result.is_solved ? richer.solve(result.wave) : std::nullopt;
  if (!better)
    throw SolverError("The linear solver did not converge.");
  return {std::move(result.wave), std::move(*better)};
}

MeshSolution SharedOperator::solution_with(Wave wave)
{
  MeshSolution solution;
  solution.wave = std::move(wave);
  count_work(discretization, helmholtz.system(), solution);
  return solution;
}
} // namespace amphase
