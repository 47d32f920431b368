#include "discretization/solver_choice.h"

namespace amphase
{
namespace
{
/// The iterations that cost as much as the next stronger method. In space, the cost of LU grows
/// with the square of the size.
constexpr unsigned int patience_in_plane = 30;
constexpr double nodes_per_iteration = 30.;
constexpr double least_patience = 50.;
constexpr double most_patience = 1000.;
} // namespace

bool is_solved_directly(const Discretization &discretization)
{
  if (const LinearSolverChoice choice = discretization.input().settings.linear_solver;
      choice != LinearSolverChoice::automatic)
    return choice == LinearSolverChoice::direct;
  // Sparse LU stays cheap in two dimensions, and multigrid is made for transport along rays.
  const Problem &problem = *discretization.problem();
  return problem.dim == 2 || problem.has_solids() ||
         discretization.plan().formulation == Formulation::pressure;
}

LinearSolver::Options linear_solver_options(const Discretization &discretization,
                                            const LinearSolver::Method least)
{
  using Method = LinearSolver::Method;
  const Problem &problem = *discretization.problem();
  LinearSolver::Options options{least, Method::direct, !discretization.needs_rays()};
  if (discretization.input().settings.linear_solver == LinearSolverChoice::amg)
    options.last = Method::multigrid_with_lu;
  else if (is_solved_directly(discretization))
    options.first = Method::direct;
  options.dissects = problem.dim == 3;
  // There the matrix takes most of the memory.
  if (problem.dim == 3 && options.first != Method::direct && !problem.has_solids())
    options.precision = Matrix::Precision::single;
  const double nodes_per_rank = static_cast<double>(discretization.mesh().total_cell_count()) *
                                std::pow(discretization.mesh().mean_degree(), 3) /
                                discretization.input().communicator.size();
  options.patience =
      problem.dim == 2 ? patience_in_plane
                       : static_cast<unsigned int>(std::clamp(nodes_per_rank / nodes_per_iteration,
                                                              least_patience, most_patience));
  return options;
}
} // namespace amphase
