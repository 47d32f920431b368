#include "discretization/mesh_solve.h"

#include "base/activity.h"
#include "carrier/polar_form.h"
#include "discretization/solver_choice.h"
#include "equations/amplitude_phase.h"
#include "equations/operator.h"

namespace amphase
{
namespace
{
/// The shares of the tolerance to which a linear solve lowers its residual. A guess leaves a small
/// one to begin with. A start for Newton's method in space may be rough: if it has to stand in, the
/// estimate sees its error.
constexpr double share_from_guess = 0.1;
constexpr double share_for_start = 0.03;
constexpr double share_from_rest = 0.003;
/// Above this tolerance, iterations cost too little to be worth saving.
constexpr double loosest_accuracy = 0.01;
/// The share of the tolerance that Newton's method may leave.
constexpr double share_for_newton = 0.05;

double reduction_for(const Discretization &discretization, const double share)
{
  return share * std::min(loosest_accuracy, discretization.input().accuracy()) *
         discretization.plan().iteration_factor;
}

/// A guess is worth starting Newton's method from if the interpolation kept it positive.
bool is_positive(const Wave &wave)
{
  bool is_negative = false;
  for (int node = 0; node < wave.space->owned_count; ++node)
    is_negative = is_negative || (wave.is_polar(node) && wave.amplitude[node].real() < 0.);
  return !wave.space->communicator.any(is_negative);
}

class MeshSolve
{
public:
  MeshSolve(Discretization &discretization, const std::optional<Wave> &guess)
      : system(prepare_system(discretization)), discretization(discretization), guess(guess)
  {
  }

  MeshSolution run()
  {
    const Activity activity("solving");
    if (const Formulation formulation = discretization.plan().formulation;
        formulation == Formulation::amplitude_phase)
      solve_amplitude_phase();
    else
      solve_linear(formulation);
    solution.cycle.formulation = solution.wave.formulation;
    count_work(discretization, *system, solution);
    if (system_is_solutions)
      solution.system = std::move(system);
    return std::move(solution);
  }

private:
  /// Newton's method starts from the last mesh's solution, or else from an envelope solution, which
  /// also stands in when it fails.
  void solve_amplitude_phase()
  {
    if (guess && guess->is_polar() && is_positive(*guess) && solve_by_newton(*guess))
      return;
    solve_linear(Formulation::envelope);
    PolarForm polar = to_polar_form(solution.wave);
    solution.zero = polar.zero;
    if (!polar.zero || discretization.input().settings.formulation != Formulation::automatic)
      system_is_solutions = solve_by_newton(std::move(polar.wave));
  }

  bool solve_by_newton(Wave wave)
  {
    wave.problem = discretization.problem();
    wave.carrier = discretization.carrier()->phase;
    const NewtonResult result = solve_for_amplitude_and_phase(
        wave, *system, share_for_newton * discretization.input().accuracy());
    solution.cycle.newton_iterations += result.iterations;
    if (result.converged)
    {
      solution.wave = std::move(wave);
      solution.is_solved = true;
    }
    return result.converged;
  }

  void solve_linear(const Formulation formulation)
  {
    const Plan &plan = discretization.plan();
    const bool is_start = formulation != plan.formulation && discretization.problem()->dim == 3;
    const double share = guess ? share_from_guess : is_start ? share_for_start : share_from_rest;
    Operator helmholtz(start_in(formulation), std::move(system));
    Operator::Result result = helmholtz.solve(reduction_for(discretization, share));
    solution.wave = std::move(result.wave);
    solution.is_solved = result.is_solved;
    system = std::move(helmholtz).release();
  }

  /// The guess in a linear formulation, on the present carrier.
  Wave start_in(const Formulation formulation) const
  {
    Wave wave = Wave::at_rest(formulation, discretization.problem(), discretization.load(),
                              discretization.mesh().space(), discretization.carrier()->phase);
    if (!guess)
      return wave;
    assert(guess->space == wave.space);
    for (std::size_t node = 0; node < wave.amplitude.size(); ++node)
      wave.amplitude[node] =
          guess->amplitude[node] * std::polar(1., guess->phase[node] - wave.phase[node]);
    wave.displacement = guess->displacement;
    wave.make_continuous();
    return wave;
  }

  std::unique_ptr<LinearSystem> system;
  const Discretization &discretization;
  const std::optional<Wave> &guess;
  MeshSolution solution;
  /// False once it holds the Jacobian of an attempt that failed.
  bool system_is_solutions = true;
};
} // namespace

std::unique_ptr<LinearSystem> prepare_system(Discretization &discretization)
{
  const LinearSolver::Options options =
      linear_solver_options(discretization, discretization.plan().least_method);
  auto system = std::make_unique<LinearSystem>(discretization.mesh(), discretization.mesh().space(),
                                               discretization.problem(), options);
  discretization.prepare_carrier(*system);
  system->solver.restart(options.first);
  return system;
}

double reduction_from_rest(const Discretization &discretization)
{
  return reduction_for(discretization, share_from_rest);
}

void count_work(const Discretization &discretization, const LinearSystem &system,
                MeshSolution &solution)
{
  const LinearSolver::Statistics &statistics = system.solver.statistics();
  solution.least_method =
      std::min(system.solver.method(), LinearSolver::Method::multigrid_with_blocks);
  solution.has_fallen_back = statistics.used_direct && statistics.multigrid_levels > 0;
  Cycle &cycle = solution.cycle;
  cycle.degree = system.system.unknowns.space->top_degree;
  cycle.cells = discretization.mesh().total_cell_count();
  cycle.unknowns = system.system.unknowns.real_count();
  cycle.gmres_iterations = statistics.iterations;
  cycle.longest_gmres = statistics.longest;
  cycle.linear_solver = solution.has_fallen_back ? "amg-gmres, then mumps"
                        : statistics.used_direct ? "mumps"
                                                 : "amg-gmres";
  cycle.amg_levels = statistics.multigrid_levels;
  cycle.largest_block = 2UL * statistics.largest_block;
}

MeshSolution solve_on_mesh(Discretization &discretization, const std::optional<Wave> &guess)
{
  return MeshSolve(discretization, guess).run();
}
} // namespace amphase
