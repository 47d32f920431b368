#pragma once

#include "discretization/mesh/tensor_product.h"
#include "solver/layout.h"

namespace amphase
{
/// Turns pointwise integrands into cell vectors and matrices. A matrix is one product of two dense
/// tables, which BLAS does at the processor's full width.
class CellIntegrator
{
public:
  CellIntegrator(unsigned int degree, const Grid &grid);

  void integrate(const std::vector<Coefficients> &coefficients,
                 const std::vector<Integrand> &integrands, Vector &residual) const;
  void integrate(const std::vector<Coefficients> &coefficients,
                 const std::vector<Linearisation> &linearisations, Vector &matrix);

  const Basis basis;

private:
  template <unsigned int dim>
  void tabulate_trial_functions(unsigned int q, const Coefficients &c, const Linearisation &d);

  std::size_t size;
  /// At each point, the value and the gradient's components of every shape function.
  std::vector<double> shapes;
  /// At each point, the components of their Hessians.
  std::vector<double> hessians;
  /// What multiplies each row of `shapes`: real parts for all trial functions, then imaginary.
  std::vector<double> trials;
  std::vector<double> product;
};
} // namespace amphase
