#include "solver/coarse_correction.h"

#include "solver/damping.h"
#include "solver/galerkin_product.h"

namespace amphase
{
CoarseCorrection::CoarseCorrection(const Matrix &matrix, const MultigridInput &multigrid_input,
                                   const double viscosity)
    : prolongation(multigrid_input.prolongation), halo(prolongation.layout),
      multigrid(prolongation.layout, damped_rows(matrix, multigrid_input.sites, viscosity))
{
}

/// Degree 1 carries waves that cross the rays at the wrong speed, so it must not carry them far.
GlobalRows CoarseCorrection::damped_rows(const Matrix &matrix,
                                         const std::vector<UnknownSite> &sites,
                                         const double viscosity) const
{
  Vector phases;
  for (const UnknownSite &site : sites)
    phases.emplace_back(site.phase_per_node);
  phases = restricted(phases);
  const Vector weights = restricted(Vector(sites.size(), 1.));
  GlobalRows rows = galerkin_product(matrix, prolongation, halo);
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    Complex &diagonal = rows[row].front().value;
    if (diagonal == 0.)
      diagonal = 1.;
    const double phase = weights[row].real() > 0. ? phases[row].real() / weights[row].real() : 0.;
    const Complex factor = damping_direction(diagonal) * viscosity * std::min(1., phase);
    for (std::size_t i = 1; i < rows[row].size(); ++i)
    {
      const Complex link = factor * std::sqrt(std::norm(rows[row][i].value));
      rows[row][i].value -= link;
      diagonal += link;
    }
  }
  return rows;
}

Vector CoarseCorrection::restricted(const Vector &fine) const
{
  const IndexLists &columns = prolongation.columns;
  Vector coarse(prolongation.layout.local_count());
  for (std::size_t row = 0; row < fine.size(); ++row)
    for (std::size_t i = columns.starts[row]; i < columns.starts[row + 1]; ++i)
      coarse[columns.indices[i]] += prolongation.weights[i] * fine[row];
  halo.collect(coarse);
  return coarse;
}

void CoarseCorrection::apply(const Vector &residual, Vector &correction) const
{
  Vector coarse = restricted(residual);
  multigrid.apply(coarse);
  halo.extend(coarse);
  const IndexLists &columns = prolongation.columns;
  correction.resize(residual.size());
  for (std::size_t row = 0; row < correction.size(); ++row)
  {
    Complex sum;
    for (std::size_t i = columns.starts[row]; i < columns.starts[row + 1]; ++i)
      sum += prolongation.weights[i] * coarse[columns.indices[i]];
    correction[row] = sum;
  }
}
} // namespace amphase
