#include "solver/linear_solver.h"

#include "base/activity.h"
#include "solver/direct_solver.h"
#include "solver/gmres.h"
#include "solver/multigrid.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// With no stronger method left, more iterations than this would only delay the failure.
constexpr unsigned int last_resort_patience = 1000;
/// An old preconditioner is kept while it is at most this much slower than it was, give or take
/// what a new one costs.
constexpr double slowest_ratio = 1.5;
constexpr double iterations_of_a_setup = 15.;
/// A factor on the patience: such iterations are cheap, and blocks would take three times the
/// memory.
constexpr unsigned int patience_for_one_sweep = 6;
/// In cells. Each more saves an iteration in ten, which is worth its memory only in a plane.
constexpr unsigned int overlap_in_plane = 3;
constexpr unsigned int overlap_in_space = 1;
} // namespace

LinearSolver::LinearSolver(const Matrix &matrix, const Options options,
                           std::function<MultigridInput()> multigrid_input)
    : matrix(matrix), options(options), multigrid_input(std::move(multigrid_input)),
      current(options.first)
{
}

LinearSolver::~LinearSolver() = default;

void LinearSolver::discard_preconditioner()
{
  multigrids.clear();
  transposed_matrix.reset();
  direct.reset();
}

void LinearSolver::restart(const Method first)
{
  discard_preconditioner();
  current = first;
  counts = {};
}

Sense LinearSolver::hierarchy_for(const Sense sense) const
{
  return options.is_symmetric ? Sense::forward : sense;
}

void LinearSolver::build_preconditioner(const Sense wanted)
{
  const Sense sense = hierarchy_for(wanted);
  direct.reset();
  multigrids.erase(sense);
  ++counts.preconditioners;
  if (current == Method::direct)
  {
    discard_preconditioner();
    direct = std::make_unique<DirectSolver>(matrix, options.is_symmetric, options.is_spatial);
    counts.used_direct = true;
    return;
  }
  MultigridInput input = multigrid_input();
  if (sense == Sense::transposed)
  {
    // The transposed equations transport against the rays.
    transposed_matrix = std::make_unique<Matrix>(matrix.transposed());
    for (UnknownSite &site : input.sites)
    {
      site.arrival = -site.arrival;
      site.phase = -site.phase;
    }
  }
  std::optional<BlockOptions> blocks;
  if (current == Method::multigrid_with_blocks)
    blocks = {options.is_symmetric, options.is_spatial, options.block_precision, options.block_rows,
              options.is_spatial ? overlap_in_space : overlap_in_plane};
  auto multigrid = std::make_unique<Multigrid>(
      sense == Sense::forward ? matrix : *transposed_matrix, input, options.is_spatial, blocks);
  counts.largest_block = std::max(
      counts.largest_block,
      static_cast<unsigned int>(matrix.layout.communicator.max(multigrid->largest_block())));
  counts.multigrid_levels = multigrid->level_count();
  multigrids[sense] = std::move(multigrid);
}

void LinearSolver::precondition(const Vector &residual, Vector &correction, const Sense sense)
{
  if (!direct && multigrids.count(hierarchy_for(sense)) == 0)
    build_preconditioner(sense);
  if (!direct)
    return multigrids.at(hierarchy_for(sense))->apply(residual, correction);
  correction = residual;
  direct->solve(correction, sense);
}

bool LinearSolver::iterate(const Vector &right_side, Vector &solution, const double reduction,
                           const unsigned int limit, const Sense sense)
{
  const Activity activity("iterating");
  const auto preconditioner = [&](const Vector &residual, Vector &correction)
  { precondition(residual, correction, sense); };
  const GmresResult result =
      solve_by_gmres(matrix, preconditioner, right_side, solution, reduction, limit, sense);
  counts.iterations += result.iterations;
  was_exact = result.converged && result.iterations == 1;
  counts.longest = std::max(counts.longest, result.iterations);
  return result.converged;
}

bool LinearSolver::solve(const Vector &right_side, Vector &solution, const double reduction,
                         const Sense sense)
{
  assert(reduction > 0. && reduction < 1.);
  const double decades = -std::log10(reduction);
  const auto patience_with_old =
      static_cast<unsigned int>(iterations_of_a_setup + slowest_ratio * fresh_rate * decades);
  if ((direct || multigrids.count(hierarchy_for(sense)) > 0) &&
      iterate(right_side, solution, reduction, patience_with_old, sense))
    return true;

  for (;; current = static_cast<Method>(static_cast<int>(current) + 1))
  {
    build_preconditioner(sense);
    const bool is_last = current == options.last;
    const unsigned int limit =
        is_last ? last_resort_patience : options.patience.at(static_cast<int>(current));
    const unsigned int before = counts.iterations;
    const bool converged =
        iterate(right_side, solution, reduction, limit, sense) ||
        (!direct && multigrids.at(hierarchy_for(sense))->sweep_only_once() &&
         iterate(right_side, solution, reduction, patience_for_one_sweep * limit, sense));
    fresh_rate = (counts.iterations - before) / decades;
    if (converged || is_last)
      return converged;
  }
}
} // namespace amphase
