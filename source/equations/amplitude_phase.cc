#include "equations/amplitude_phase.h"

#include "equations/assembly.h"
#include "solver/gmres.h"

namespace amphase
{
namespace
{
/// From an envelope solution it takes two to five. Beyond this it will not converge.
constexpr unsigned int iteration_limit = 25;

/// While steps are larger than this share of the solution, an exact one is no better than a rough
/// one. In a plane, though, corners fill the residual and hide smooth errors, and iterations are
/// cheap.
constexpr double large_step = 0.1;
constexpr double rough_reduction_in_plane = 3e-4;
constexpr double rough_reduction_in_space = 5e-3;
/// The share of the tolerance that a later step may leave, and the range of its reduction.
constexpr double share_left = 0.03;
constexpr double least_reduction = 1e-6;
constexpr double largest_reduction = 0.02;

class AmplitudePhaseProblem : public NonlinearProblem
{
public:
  AmplitudePhaseProblem(Wave &wave, LinearSystem &linear, const double tolerance)
      : wave(wave), linear(linear), system(linear.system), tolerance(tolerance)
  {
  }

  std::optional<Step> compute_step() override
  {
    assemble(wave, Assembly::newton, system);
    const double residual = scaled_norm(system.matrix, system.right_side);
    if (!linear.solve(wave.carrier, system.right_side, step, reduction_for(residual)))
      return {};
    return last = Step{residual, relative_size()};
  }

  double residual_after(const double fraction) override
  {
    Wave trial = wave;
    advance(trial, system.unknowns, step, fraction);
    assemble(trial, Assembly::residual, system);
    return scaled_norm(system.matrix, system.right_side);
  }

  void take_step(const double fraction) override { advance(wave, system.unknowns, step, fraction); }

private:
  /// Takes the step to shrink as the residual does.
  double reduction_for(const double residual) const
  {
    if (!last || last->size > large_step)
      return wave.space->dim == 2 ? rough_reduction_in_plane : rough_reduction_in_space;
    return std::clamp(share_left * tolerance * last->residual / (last->size * residual),
                      least_reduction, largest_reduction);
  }

  /// About the relative L2 norm of the change in the pressure.
  double relative_size() const
  {
    const Space &space = *wave.space;
    const std::vector<Complex> change = system.unknowns.to_nodal(step, 0);
    std::vector<double> squares(2);
    for (const std::size_t c : space.cells->in(Zone::fluid))
    {
      const double volume =
          Piece{&space.cell(c), space.cell(c).key}.measure(wave.problem->dimension) /
          space.node_count_of(c);
      for (const int *node = space.cell_nodes.begin(c); node != space.cell_nodes.end(c); ++node)
      {
        squares[0] += volume * std::norm(change[*node]);
        squares[1] += volume * std::norm(wave.amplitude[*node]);
      }
    }
    space.communicator.sum(squares);
    return std::sqrt(squares[0] / squares[1]);
  }

  Wave &wave;
  LinearSystem &linear;
  System &system;
  double tolerance;
  Vector step;
  std::optional<Step> last;
};
} // namespace

NewtonResult solve_for_amplitude_and_phase(Wave &wave, LinearSystem &linear, const double tolerance)
{
  impose_fixed_values(wave, linear.system);
  // The envelope's ILU is as good as a new one, but its complete factors are not.
  if (linear.solver.method() != LinearSolver::Method::multigrid_with_ilu)
    linear.solver.discard_preconditioner();
  AmplitudePhaseProblem problem(wave, linear, tolerance);
  const NewtonResult result = solve_by_newton(problem, tolerance, iteration_limit);
  // What comes after needs only the preconditioner.
  linear.system.matrix.drop_conjugate_part();
  return result;
}
} // namespace amphase
