#include "equations/linear_system.h"

#include "equations/multigrid_input.h"

namespace amphase
{
LinearSystem::LinearSystem(const Mesh &mesh, std::shared_ptr<const Space> space,
                           std::shared_ptr<const Problem> problem,
                           const LinearSolver::Options &options)
    : system(std::move(space), problem->components()),
      solver(system.matrix, options,
             [this, &mesh, has_carrier = options.has_carrier, problem = std::move(problem)] {
               return multigrid_input_for(*problem, system, *rays, has_carrier,
                                          mesh.linear_space());
             })
{
  system.matrix.set_precision(options.precision);
}
} // namespace amphase
