#pragma once

#include "equations/integration/sum_factorisation.h"

#include <optional>

namespace amphase
{
/// Turns pointwise integrands into cell vectors and matrices.
class CellIntegrator
{
public:
  /// `order` is the trial functions' highest derivative: 2 if the strong residual has a Laplacian.
  CellIntegrator(unsigned int degree, const Grid &grid, unsigned int order);

  void integrate(const std::vector<Coefficients> &coefficients,
                 const std::vector<Integrand> &integrands, Vector &residual);
  void integrate(const std::vector<Coefficients> &coefficients,
                 const std::vector<Linearisation> &linearisations, Vector &matrix);

  const Basis basis;

private:
  std::size_t hessian_count;
  SumFactorisation vector_sums;
  /// Made when it is first needed.
  std::optional<SumFactorisation> matrix_sums;
};
} // namespace amphase
