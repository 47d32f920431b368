#include "discretization/mesh_solve.h"

#include "carrier/polar_form.h"

namespace amphase
{
namespace
{
using Method = LinearSolver::Method;

bool needs_carrier(const Stage &stage)
{
  return stage.plan.formulation != Formulation::pressure || stage.problem->has_ray_conditions;
}

/// The stage's guess in a linear formulation, on the present carrier.
State linear_start(const Stage &stage, const Formulation formulation)
{
  State state =
      State::at_rest(formulation, stage.space(), stage.carrier->phase, stage.problem->has_solids());
  if (!stage.guess)
    return state;
  for (std::size_t node = 0; node < state.amplitude.size(); ++node)
    state.amplitude[node] =
        stage.guess->amplitude[node] * std::polar(1., stage.guess->phase[node] - state.phase[node]);
  state.space->make_continuous(state.amplitude);
  state.displacement = stage.guess->displacement;
  return state;
}

void solve_linear(const Stage &stage, const Formulation formulation, Equations &equations,
                  MeshSolution &solution)
{
  solution.state = linear_start(stage, formulation);
  // A start for Newton's method may be rough. If it has to stand in, the estimate sees its error.
  const bool is_start = formulation != stage.plan.formulation && stage.problem->dim == 3;
  const double reduction = (stage.guess ? 0.1
                            : is_start  ? 0.03
                                        : 0.003) *
                           std::min(0.01, stage.task.accuracy()) * stage.plan.iteration_factor;
  solution.is_solved = equations.solve_linear(solution.state, reduction);
}

bool solve_nonlinear(const Stage &stage, State start, Equations &equations, MeshSolution &solution)
{
  start.carrier = stage.carrier->phase;
  const NewtonResult result = equations.solve_nonlinear(start, 0.05 * stage.task.accuracy());
  solution.cycle.newton_iterations += result.iterations;
  if (result.converged)
    solution.state = std::move(start);
  return result.converged;
}

bool is_positive(const State &state)
{
  bool is_negative = false;
  for (int node = 0; node < state.space->owned_count; ++node)
    is_negative = is_negative || (state.is_polar(node) && state.amplitude[node].real() < 0.);
  return !state.space->communicator.any(is_negative);
}

/// Newton's method starts from the last mesh's solution, or else from an envelope solution, which
/// also stands in when it fails.
void solve_amplitude_phase(const Stage &stage, Equations &equations, MeshSolution &solution)
{
  if (stage.guess && stage.guess->formulation == Formulation::amplitude_phase &&
      is_positive(*stage.guess) && solve_nonlinear(stage, *stage.guess, equations, solution))
    return;
  solve_linear(stage, Formulation::envelope, equations, solution);
  PolarForm polar = to_polar_form(*stage.problem, solution.state);
  solution.zero = polar.zero;
  if (polar.zero && stage.task.settings.formulation == Formulation::automatic)
    return;
  if (solve_nonlinear(stage, std::move(polar.state), equations, solution))
    solution.is_solved = true;
}
} // namespace

LinearSolver::Options solver_options(const Stage &stage)
{
  const Problem &problem = *stage.problem;
  const LinearSolverChoice choice = stage.task.settings.linear_solver;
  LinearSolver::Options options{stage.method, Method::direct, !needs_carrier(stage)};
  if (choice == LinearSolverChoice::amg)
    options.last = Method::multigrid_with_lu;
  else if (stage.is_direct())
    options.first = Method::direct;
  // There the richer solution's matrix takes most of the memory.
  if (problem.dim == 3 && options.first != Method::direct && !problem.has_solids())
    options.precision = Matrix::Precision::single;
  // In three dimensions the cost of LU grows with the square of the size.
  const double nodes_per_rank = static_cast<double>(stage.mesh->total_cell_count()) *
                                std::pow(stage.plan.degree, 3) / stage.task.communicator.size();
  options.patience = problem.dim == 2
                         ? 30
                         : static_cast<unsigned int>(std::clamp(nodes_per_rank / 30., 50., 1000.));
  return options;
}

void prepare_carrier(Stage &stage, Equations &equations)
{
  const Problem &problem = *stage.problem;
  if (!needs_carrier(stage))
  {
    stage.carrier.emplace().phase.resize(stage.space()->node_count);
    return;
  }
  // The amplitude takes up the carrier's error to first order, but a condition that follows the
  // rays does not.
  const double roughness = problem.has_ray_conditions ? 0.5 * stage.task.accuracy()
                                                      : 0.2 * std::sqrt(stage.task.accuracy());
  if (!stage.carrier)
    stage.carrier =
        compute_carrier(problem, equations, stage.task.geometry->follows_rays(), roughness);
  else if (stage.carrier->roughness > 4. * roughness)
    polish_carrier(problem, equations, roughness, *stage.carrier);
}

MeshSolution solve_on_mesh(Stage &stage)
{
  Equations equations(*stage.problem, *stage.mesh, stage.plan.degree, solver_options(stage));
  prepare_carrier(stage, equations);
  equations.solver.restart(solver_options(stage).first);
  MeshSolution solution;
  if (stage.plan.formulation == Formulation::amplitude_phase)
    solve_amplitude_phase(stage, equations, solution);
  else
    solve_linear(stage, stage.plan.formulation, equations, solution);
  stage.method = std::min(equations.solver.method(), Method::multigrid_with_lu);
  stage.guess = solution.state;

  const LinearSolver::Statistics &statistics = equations.solver.statistics();
  Cycle &cycle = solution.cycle;
  cycle.formulation = solution.state.formulation;
  cycle.degree = stage.plan.degree;
  cycle.cells = stage.mesh->total_cell_count();
  cycle.unknowns = 2UL * equations.system.unknowns.layout.total;
  cycle.gmres_iterations = statistics.iterations;
  cycle.longest_gmres = statistics.longest;
  solution.has_fallen_back = statistics.used_direct && statistics.multigrid_levels > 0;
  cycle.linear_solver = solution.has_fallen_back ? "amg-gmres, then mumps"
                        : statistics.used_direct ? "mumps"
                                                 : "amg-gmres";
  cycle.amg_levels = statistics.multigrid_levels;
  return solution;
}
} // namespace amphase
