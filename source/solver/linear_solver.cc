#include "solver/linear_solver.h"

#include "solver/direct_solver.h"
#include "solver/gmres.h"
#include "solver/multigrid.h"

namespace amphase
{
namespace
{
constexpr unsigned int last_resort_patience = 1000;
} // namespace

LinearSolver::LinearSolver(const Matrix &matrix, const Options options,
                           std::function<Guidance()> guidance)
    : matrix(matrix), options(options), guidance(std::move(guidance)), current(options.first)
{
}

LinearSolver::~LinearSolver() = default;

void LinearSolver::discard_preconditioner()
{
  multigrid.reset();
  direct.reset();
}

void LinearSolver::restart(const Method first)
{
  discard_preconditioner();
  current = first;
  counts = {};
}

void LinearSolver::build_preconditioner()
{
  discard_preconditioner();
  if (current == Method::direct)
  {
    direct = std::make_unique<DirectSolver>(matrix, options.is_symmetric);
    counts.used_direct = true;
    return;
  }
  multigrid = std::make_unique<Multigrid>(matrix, guidance(),
                                          current == Method::multigrid_with_ilu
                                              ? Multigrid::Smoother::incomplete
                                              : Multigrid::Smoother::complete);
  counts.multigrid_levels = multigrid->level_count();
}

bool LinearSolver::iterate(const Vector &right_side, Vector &solution, const double reduction,
                           const unsigned int limit)
{
  const auto preconditioner = [this](const Vector &residual, Vector &correction)
  {
    if (multigrid)
      return multigrid->apply(residual, correction);
    correction = residual;
    direct->solve(correction);
  };
  const GmresResult result =
      solve_by_gmres(matrix, preconditioner, right_side, solution, reduction, limit);
  counts.iterations += result.iterations;
  counts.longest = std::max(counts.longest, result.iterations);
  return result.converged;
}

bool LinearSolver::solve(const Vector &right_side, Vector &solution, const double reduction)
{
  const double decades = -std::log10(reduction);
  if ((multigrid || direct) && iterate(right_side, solution, reduction,
                                       static_cast<unsigned int>(15. + 1.5 * fresh_rate * decades)))
    return true;
  for (;; current = static_cast<Method>(static_cast<int>(current) + 1))
  {
    build_preconditioner();
    const bool is_last = current == options.last;
    const unsigned int before = counts.iterations;
    const bool converged =
        iterate(right_side, solution, reduction, is_last ? last_resort_patience : options.patience);
    fresh_rate = (counts.iterations - before) / decades;
    if (converged || is_last)
      return converged;
  }
}
} // namespace amphase
