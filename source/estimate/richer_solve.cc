#include "estimate/richer_solve.h"

#include "base/memory.h"
#include "discretization/limits.h"
#include "discretization/solver_choice.h"
#include "equations/assembly.h"
#include "estimate/layer_echo.h"

#include <utility>

namespace amphase
{
namespace
{
/// For assembled equations. The difference comes out up to fifty times less accurate than that.
constexpr double reduction_in_plane = 3e-4;
constexpr double reduction_in_space = 1e-3;
/// An adjoint only weighs the cells.
constexpr double adjoint_reduction = 0.01;
constexpr double adjoint_share_left = 0.2;
constexpr unsigned int adjoint_iterations = 20;

/// The share of the correction that the iteration may leave: of one that may meet the tolerance,
/// and of one that is so far above or below it, in tolerances, that it decides nothing.
constexpr double share_left = 0.03;
constexpr double share_left_far_off = 0.15;
constexpr double far_off = 1.5;
constexpr double size_far_below = 0.1;
/// In tolerances: a smaller correction is found as closely as one of this size.
constexpr double least_size = 0.03;
/// Multigrid finds a smooth error only in part, so its residual understates it.
constexpr double factor_with_multigrid = 0.3;
/// A mode near its cut-off all but vanishes at the solution's radiation condition. So the solver
/// understates, by its cosine, what that mode does at the wall that takes the condition's place.
constexpr double factor_with_wall = 1e-3;
/// Reached at a dynamic range of 120 dB. Below it, the iteration would stall on single precision.
constexpr double least_factor_for_goal = 1e-3;
/// The iterations that take as long as assembled equations, and those that are allowed where the
/// memory for them is short or they are in space. The rate is judged from a share of that on, and
/// the iteration ends after some times as many.
constexpr unsigned int short_patience = 16;
constexpr unsigned int long_patience = 100;
constexpr double memory_of_assembled = 2.5;
constexpr unsigned int judged_share = 4;
constexpr unsigned int longest_in_patiences = 2;

/// From so many loads on, factors of their own take less time than iterations for each.
constexpr std::size_t loads_worth_assembling = 4;

/// What an iteration leaves lies mostly where the correction is large, and not at a goal's weak
/// values.
double factor_for_goal(const SolverInput &input)
{
  return std::max(least_factor_for_goal,
                  std::sqrt(input.field_tolerance() / input.settings.tolerance));
}

bool is_assembly_cheap(const Discretization &discretization)
{
  const Mesh &mesh = discretization.mesh();
  const auto cells = static_cast<double>(mesh.total_cell_count());
  return discretization.problem()->dim == 2 && memory_of_assembled * unknowns_per_inner_node *
                                                       cells * std::pow(mesh.mean_degree(), 2) *
                                                       bytes_per_unknown(discretization, cells) <
                                                   discretization.input().memory;
}

/// Stops when the correction is known well enough, and gives up as soon as it will not be. That
/// happens where echoes are about to be resolved: the top modes then carry waves of their own.
class Patience
{
public:
  Patience(const Discretization &discretization, const double caution)
      : tolerance(discretization.input().settings.tolerance),
        least(least_size * discretization.input().accuracy() *
              discretization.plan().iteration_factor),
        far_below(size_far_below / least_size * least),
        limit(is_assembly_cheap(discretization) ? short_patience : long_patience),
        near_share(caution * share_left * std::sqrt(discretization.plan().iteration_factor)),
        far_share(caution * share_left_far_off)
  {
  }

  Verdict operator()(const unsigned int iterations, const double error, const double size)
  {
    // Near a resonance the residual understates the error, which then shows in the last step.
    const double doubt = std::max(error, std::abs(size - std::exchange(last_size, size)));
    const bool is_far = size > far_off * tolerance || size < far_below;
    const double excess = doubt / ((is_far ? far_share : near_share) * std::max(size, least));
    excesses.push_back(excess);
    if (excess <= 1.)
      return Verdict::done;
    if (iterations < limit / judged_share)
      return Verdict::go_on;
    const unsigned int half = iterations / 2;
    const double rate = std::log(excesses[iterations - 1 - half] / excess) / half;
    return rate * limit > std::log(excess) && iterations < longest_in_patiences * limit
               ? Verdict::go_on
               : Verdict::give_up;
  }

private:
  double tolerance;
  double least;
  double far_below;
  unsigned int limit;
  double near_share;
  double far_share;
  double last_size = 0.;
  /// For each iteration, its error over what it may leave.
  std::vector<double> excesses;
};
} // namespace

RicherSolve::RicherSolve(const Discretization &discretization, Lower given_lower,
                         const std::size_t load_count)
    : discretization(discretization), lower(std::move(given_lower))
{
  // Along the range the iteration takes two to four times as long, and only saves memory.
  if ((load_count >= loads_worth_assembling || discretization.plan().is_along_range) &&
      is_assembly_cheap(discretization))
    lower.system = nullptr;
}

std::optional<Wave> RicherSolve::iterate(const Wave &wave)
{
  return_freed_memory();
  Wave start = start_from(wave);
  const double caution =
      (lower.system->solver.method() == LinearSolver::Method::direct ? 1. : factor_with_multigrid) *
      (wall_may_echo(start) && !discretization.plan().has_flat_waves_only ? factor_with_wall : 1.) *
      factor_for_goal(discretization.input());
  if (enriched)
    enriched->move_to(std::move(start));
  else
    enriched.emplace(std::move(start), *lower.system, lower_carrier = wave.carrier);
  return enriched->solve(Patience(discretization, caution));
}

std::optional<Wave> RicherSolve::solve(const Wave &wave)
{
  if (lower.system != nullptr && wave.displacement.empty())
    if (std::optional<Wave> richer = iterate(wave))
      return richer;
  enriched.reset();
  lower.system = nullptr;
  lower.release();

  Wave start = start_from(wave);
  auto system =
      std::make_unique<LinearSystem>(discretization.mesh(), start.space, start.problem,
                                     linear_solver_options(discretization, lower.least_method));
  const double reduction = (wave.space->dim == 2 ? reduction_in_plane : reduction_in_space) *
                           discretization.plan().iteration_factor *
                           factor_for_goal(discretization.input());
  Operator::Result result = assembled.emplace(std::move(start), std::move(system)).solve(reduction);
  return result.is_solved ? std::optional(std::move(result.wave)) : std::nullopt;
}

std::vector<Wave> RicherSolve::solve(const std::vector<Wave> &waves)
{
  std::vector<Wave> richer;
  Loads rest;
  for (const Wave &wave : waves)
    if (assembled)
      rest.push_back(wave.load);
    else if (std::optional<Wave> own = solve(wave))
      richer.push_back(std::move(*own));
    else
      return {};
  for (Operator::Result &result : assembled
                                      ? assembled->solve(rest, reduction_from_rest(discretization))
                                      : std::vector<Operator::Result>())
  {
    if (!result.is_solved)
      return {};
    richer.push_back(std::move(result.wave));
  }
  return richer;
}

Wave RicherSolve::start_from(const Wave &wave) const
{
  Wave start = wave.embedded_in(discretization.mesh().richer_space()).with_frozen_phase();
  start.problem = discretization.checking_problem(*wave.problem);
  return start;
}

Wave RicherSolve::adjoint(const Wave &like, Vector integrals)
{
  Wave wave = Wave::at_rest(like.formulation, like.problem, like.load, like.space, like.carrier);
  if (enriched)
    wave.amplitude = enriched->solve_transposed(
        std::move(integrals),
        [](const unsigned int iterations, const double error, const double size)
        {
          return error <= adjoint_share_left * size ? Verdict::done
                 : iterations < adjoint_iterations  ? Verdict::go_on
                                                    : Verdict::give_up;
        });
  else
  {
    wave.space->condense(integrals);
    if (const std::optional<Vector> solved = assembled->solve(assembled->right_side_of(integrals),
                                                              adjoint_reduction, Sense::transposed))
      advance(wave, assembled->unknowns(), *solved);
  }
  return wave;
}
} // namespace amphase
