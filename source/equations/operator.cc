#include "equations/operator.h"

#include "equations/fixed_values.h"
#include "equations/multigrid_input.h"
#include "equations/terms/fluid_cells.h"
#include "equations/terms/fluid_faces.h"
#include "equations/terms/solids.h"
#include "solver/gmres.h"

#include <amphase/base/error.h>

#include <limits>

namespace amphase
{
namespace
{
/// Follows the step to first order, but never reaches zero.
double positive_sum(const double amplitude, const double change)
{
  const double ratio = change / amplitude;
  return amplitude * (ratio > -0.5 ? 1. + ratio : 0.25 / -ratio);
}

/// Norms are sums of squares, which would overflow or vanish.
void require_normal_size(const System &system)
{
  double largest = 0.;
  for (const Complex value : system.right_side)
    largest = std::max({largest, std::abs(value.real()), std::abs(value.imag())});
  largest = system.matrix.layout.communicator.max(largest);
  if (largest > 1e100 || (largest > 0. && largest < 1e-100))
    throw SolverError("The sources are too strong or too weak to compute with. Scale them.");
}

/// True if entries in single precision may have left a larger residual than GMRES did.
bool is_spoilt_by_rounding(const System &system, const Vector &step, const double reduction)
{
  const Matrix &matrix = system.matrix;
  return matrix.precision() == Matrix::Precision::single &&
         std::numeric_limits<float>::epsilon() * norm_of(matrix.layout.communicator, step) >
             reduction * scaled_norm(matrix, system.right_side);
}

/// Corrects a solution for the round-off in a solid's matrix, which the residual does not share.
/// Each step is smaller than the last by the matrix's relative error.
bool remove_round_off(const Problem &problem, Equations &equations, Vector &step,
                      const double reduction, State &state)
{
  const Communicator &communicator = state.space->communicator;
  double squares = 0.;
  for (const Vector &component : state.displacement)
    squares += std::pow(norm_of(communicator, component), 2);
  const double noise =
      1e-8 * std::hypot(std::sqrt(squares), norm_of(communicator, state.amplitude));
  const double first = norm_of(communicator, step);
  for (double last = first;;)
  {
    assemble(problem, state, Assembly::residual, equations.system);
    if (!equations.solve_assembled(state.carrier, step, std::sqrt(reduction)))
      return false;
    advance(state, equations.system.unknowns, step, 1.);
    const double size = norm_of(communicator, step);
    if (size <= noise || size * size <= reduction * first * last)
      return true;
    if (!(size < 0.7 * last))
      throw SolverError("Round-off swamps the stiffness of a solid. Its walls are too thin, or the "
                        "frequency is too low for a body that nothing holds.");
    last = size;
  }
}

class AmplitudePhaseProblem : public NonlinearProblem
{
public:
  AmplitudePhaseProblem(const Problem &problem, Equations &equations, State &state,
                        const double tolerance)
      : problem(problem), equations(equations), system(equations.system), state(state),
        tolerance(tolerance)
  {
  }

  std::optional<Step> compute_step() override
  {
    assemble(problem, state, Assembly::newton, system);
    const double residual = scaled_norm(system.matrix, system.right_side);
    if (!equations.solve_assembled(state.carrier, step, reduction_for(residual)))
      return {};
    return last = Step{residual, relative_size()};
  }

  double residual_after(const double fraction) override
  {
    State trial = state;
    advance(trial, system.unknowns, step, fraction);
    assemble(problem, trial, Assembly::residual, system);
    return scaled_norm(system.matrix, system.right_side);
  }

  void take_step(const double fraction) override
  {
    advance(state, system.unknowns, step, fraction);
  }

private:
  /// Leaves a small share of the tolerance in a step that shrinks as the residual does. Far from
  /// the solution, an exact step is no better than a rough one. In a plane, though, corners fill
  /// the residual and hide smooth errors, and iterations are cheap.
  double reduction_for(const double residual) const
  {
    if (!last || last->size > 0.1)
      return problem.dim == 2 ? 3e-4 : 5e-3;
    return std::clamp(0.03 * tolerance * last->residual / (last->size * residual), 1e-6, 0.02);
  }

  /// About the relative L2 norm of the change in the pressure.
  double relative_size() const
  {
    const Space &space = *state.space;
    const std::vector<Complex> change = system.unknowns.to_nodal(step, 0);
    std::vector<double> squares(2);
    for (std::size_t c = 0; c < space.cells->size(); ++c)
    {
      const Cell &cell = (*space.cells)[c];
      const double volume = cell.extents[0] * cell.extents[1] *
                            (space.dim == 3                                 ? cell.extents[2]
                             : problem.dimension == Dimension::axisymmetric ? cell.centre[0]
                                                                            : 1.);
      for (unsigned int i = 0;
           i < space.nodes_per_cell && !problem.is_solid(cell.region) && !cell.is_layer(); ++i)
      {
        squares[0] += volume * std::norm(change[space.nodes_of(c)[i]]);
        squares[1] += volume * std::norm(state.amplitude[space.nodes_of(c)[i]]);
      }
    }
    space.communicator.sum(squares);
    return std::sqrt(squares[0] / squares[1]);
  }

  const Problem &problem;
  Equations &equations;
  System &system;
  State &state;
  double tolerance;
  Vector step;
  std::optional<Step> last;
};
} // namespace

void assemble(const Problem &problem, const State &state, const Assembly what, System &system)
{
  system.start(what, state.amplitude);
  state.space->communicator.fail_together(
      [&]
      {
        add_fluid_cells(problem, state, system);
        add_fluid_faces(problem, state, system);
        if (problem.has_solids())
          add_solid_cells(problem, state, system);
      });
  system.finish();
}

void advance(State &state, const Unknowns &unknowns, const Vector &step, const double fraction)
{
  const Space &space = *state.space;
  for (unsigned int slot = 0; slot < unknowns.slot_count(); ++slot)
  {
    std::vector<Complex> &nodal = slot == 0 ? state.amplitude : state.displacement[slot - 1];
    for (int node = 0; node < space.owned_count; ++node)
      if (const int unknown = unknowns.index({node, slot}); unknown != Unknowns::none)
      {
        const Complex change = fraction * step[unknown];
        if (slot == 0 && state.is_polar(node))
        {
          state.phase[node] += change.imag() / nodal[node].real();
          nodal[node] = positive_sum(nodal[node].real(), change.real());
        }
        else
          nodal[node] += change;
      }
    space.make_continuous(nodal);
  }
  if (state.formulation == Formulation::amplitude_phase)
    space.make_continuous(state.phase);
}

Equations::Equations(const Problem &problem, Mesh &mesh, const unsigned int degree,
                     const LinearSolver::Options options)
    : system(mesh.space(degree), problem),
      solver(system.matrix, options,
             [this, &mesh] { return guidance_for(this->problem, system, *rays, mesh.space(1)); }),
      problem(problem)
{
  system.matrix.set_precision(options.precision);
}

bool Equations::solve_assembled(const std::vector<double> &carrier, Vector &step,
                                const double reduction)
{
  rays = &carrier;
  return solver.solve(system.right_side, step, reduction);
}

bool Equations::solve_linear(State &state, const double reduction)
{
  impose_fixed_values(problem, state, system);
  assemble(problem, state, Assembly::linear, system);
  require_normal_size(system);
  solver.discard_preconditioner();
  Vector step;
  const bool converged = solve_assembled(state.carrier, step, reduction);
  if (converged && is_spoilt_by_rounding(system, step, reduction))
  {
    system.matrix.set_precision(Matrix::Precision::full);
    return solve_linear(state, reduction);
  }
  advance(state, system.unknowns, step, 1.);
  return converged &&
         (!problem.has_solids() || remove_round_off(problem, *this, step, reduction, state));
}

NewtonResult Equations::solve_nonlinear(State &state, const double tolerance)
{
  constexpr unsigned int iteration_limit = 25;
  impose_fixed_values(problem, state, system);
  // The envelope's ILU is as good as a new one, but its complete factors are not.
  if (solver.method() != LinearSolver::Method::multigrid_with_ilu)
    solver.discard_preconditioner();
  AmplitudePhaseProblem newton(problem, *this, state, tolerance);
  return solve_by_newton(newton, tolerance, iteration_limit);
}
} // namespace amphase
