#include "equations/operator.h"

#include "equations/assembly.h"
#include "solver/direct_solver.h"
#include "solver/gmres.h"

#include <amphase/base/error.h>

#include <limits>

namespace amphase
{
namespace
{
/// Norms are sums of squares, which would overflow or vanish beyond this size and its inverse.
constexpr double largest_size = 1e100;
/// Of the solution's norm: a correction that is all round-off itself.
constexpr double noise_share = 1e-8;
/// Corrections that shrink more slowly than this will not get there.
constexpr double slowest_contraction = 0.7;

void require_normal_size(const System &system)
{
  double largest = 0.;
  for (const Complex value : system.right_side)
    largest = std::max({largest, std::abs(value.real()), std::abs(value.imag())});
  largest = system.matrix.layout.communicator.max(largest);
  if (largest > largest_size || (largest > 0. && largest < 1. / largest_size))
    throw SolverError("The sources are too strong or too weak to compute with. Scale them.");
}

/// True if entries in single precision may have left a larger residual than GMRES did.
bool is_spoilt_by_rounding(const Matrix &matrix, const Vector &right_side, const Vector &step,
                           const double reduction)
{
  return matrix.precision() == Precision::single &&
         std::numeric_limits<float>::epsilon() * norm_of(matrix.layout.communicator, step) >
             reduction * scaled_norm(matrix, right_side);
}
} // namespace

Operator::Operator(Wave given_start, std::unique_ptr<LinearSystem> system)
    : start(std::move(given_start)), linear(std::move(system))
{
  assert(!start.is_polar() && start.space == unknowns().space);
}

void Operator::assemble_at(Wave &wave)
{
  impose_fixed_values(wave, linear->system);
  assemble(wave, has_matrix ? Assembly::residual : Assembly::linear, linear->system);
  if (!has_matrix)
    linear->solver.discard_preconditioner();
  has_matrix = true;
}

bool Operator::needs_full_precision(const Vector &right_side, const Vector &solution,
                                    const double reduction)
{
  if (!is_spoilt_by_rounding(linear->system.matrix, right_side, solution, reduction))
    return false;
  linear->system.matrix.set_precision(Precision::full);
  has_matrix = false;
  return true;
}

Operator::Result Operator::solve(const double reduction)
{
  return correct(start, reduction);
}

Wave Operator::at_rest(std::shared_ptr<const Load> load) const
{
  if (!load->fits(*start.problem))
    throw InputError("The loads of one operator must have the same media, and the same kind of "
                     "condition on each boundary.");
  Wave wave =
      Wave::at_rest(start.formulation, start.problem, std::move(load), start.space, start.carrier);
  wave.phase = start.phase;
  return wave;
}

Operator::Result Operator::solve(std::shared_ptr<const Load> load, const double reduction)
{
  return correct(at_rest(std::move(load)), reduction);
}

std::vector<Operator::Result> Operator::solve(const Loads &loads, const double reduction)
{
  std::vector<Result> results;
  std::vector<Vector> sides;
  for (const std::shared_ptr<const Load> &load : loads)
    if (!has_matrix || has_round_off || linear->solver.exact_factors() == nullptr)
      results.push_back(solve(load, reduction));
    else
    {
      assemble_at(results.emplace_back(Result{at_rest(load), true}).wave);
      require_normal_size(linear->system);
      sides.push_back(std::move(linear->system.right_side));
    }
  if (!sides.empty())
    linear->solver.exact_factors()->solve(sides);
  for (std::size_t i = 0; i < sides.size(); ++i)
    advance(results[results.size() - sides.size() + i].wave, unknowns(), sides[i]);
  return results;
}

std::optional<Vector> Operator::solve(const Vector &right_side, const double reduction,
                                      const Sense sense)
{
  if (!has_matrix)
    assemble_at(start);
  Vector solution;
  if (!linear->solve(start.carrier, right_side, solution, reduction, sense))
    return {};
  if (needs_full_precision(right_side, solution, reduction))
    return solve(right_side, reduction, sense);
  return solution;
}

Operator::Result Operator::correct(Wave wave, const double reduction)
{
  System &system = linear->system;
  assemble_at(wave);
  require_normal_size(system);
  Vector step;
  const bool converged = linear->solve(wave.carrier, system.right_side, step, reduction);
  if (converged && needs_full_precision(system.right_side, step, reduction))
    return correct(std::move(wave), reduction);
  advance(wave, system.unknowns, step);
  const bool is_solved =
      converged && (wave.displacement.empty() || remove_round_off(wave, step, reduction));
  return {std::move(wave), is_solved};
}

/// Iterative refinement against the round-off in a solid's matrix, which the residual does not
/// share. Each step is smaller than the last by the matrix's relative error.
bool Operator::remove_round_off(Wave &wave, Vector &step, const double reduction)
{
  const Communicator &communicator = wave.space->communicator;
  double squares = std::pow(norm_of(communicator, wave.amplitude), 2);
  for (const Vector &component : wave.displacement)
    squares += std::pow(norm_of(communicator, component), 2);
  const double first = norm_of(communicator, step);
  for (double last = first;;)
  {
    assemble(wave, Assembly::residual, linear->system);
    if (!linear->solve(wave.carrier, linear->system.right_side, step, std::sqrt(reduction)))
      return false;
    advance(wave, unknowns(), step);
    const double size = norm_of(communicator, step);
    if (last == first)
      has_round_off = size > reduction * std::sqrt(squares);
    if (size <= noise_share * std::sqrt(squares) || size * size <= reduction * first * last)
      return true;
    if (!(size < slowest_contraction * last))
      throw SolverError("Round-off swamps the stiffness of a solid. Its walls are too thin, or the "
                        "frequency is too low for a body that nothing holds.");
    last = size;
  }
}
} // namespace amphase
