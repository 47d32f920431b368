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

void SharedOperator::solve(const Loads &loads, const WaveReceiver &receive)
{
  // More at once would take more memory, and hardly less time.
  constexpr std::size_t batch_size = 16;
  for (std::size_t first = 0; first < loads.size(); first += batch_size)
  {
    const Loads batch(loads.data() + first,
                      loads.data() + std::min(loads.size(), first + batch_size));
    std::vector<Wave> waves;
    for (Operator::Result &result : helmholtz.solve(batch, reduction_from_rest(discretization)))
      if (result.is_solved)
        waves.push_back(std::move(result.wave));
    std::vector<Wave> better = richer.solve(waves);
    if (better.size() < batch.size())
      throw SolverError("The linear solver did not converge.");
    for (std::size_t i = 0; i < batch.size(); ++i)
      receive(first + i, std::move(waves[i]), std::move(better[i]));
  }
}

MeshSolution SharedOperator::work()
{
  MeshSolution solution;
  solution.cycle.formulation = Formulation::pressure;
  count_work(discretization, helmholtz.system(), solution);
  return solution;
}
} // namespace amphase
