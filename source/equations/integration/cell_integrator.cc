#include "equations/integration/cell_integrator.h"

namespace amphase
{
namespace
{
using Derivative = SumFactorisation::Derivative;
using Term = SumFactorisation::Term;

/// The value, then the gradient's components.
constexpr std::array<Derivative, 4> first_derivatives{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
/// The independent components of a `Symmetric`, those of a plane first, and their derivatives.
constexpr std::array<unsigned int, 6> hessian_components{0, 1, 3, 2, 4, 5};
constexpr std::array<Derivative, 6> hessian_derivatives{
    {{2, 0, 0}, {0, 2, 0}, {1, 1, 0}, {0, 0, 2}, {1, 0, 1}, {0, 1, 1}}};

std::vector<Term> vector_terms(const unsigned int dim)
{
  std::vector<Term> terms;
  for (unsigned int a = 0; a <= dim; ++a)
    terms.push_back({first_derivatives[a], {}});
  return terms;
}

/// In the order in which `integrate` sets their coefficients.
std::vector<Term> matrix_terms(const unsigned int dim, const std::size_t hessian_count)
{
  std::vector<Term> terms;
  for (unsigned int a = 0; a <= dim; ++a)
  {
    for (unsigned int b = 0; b <= dim; ++b)
      terms.push_back({first_derivatives[a], first_derivatives[b]});
    for (std::size_t h = 0; a > 0 && h < hessian_count; ++h)
      terms.push_back({first_derivatives[a], hessian_derivatives[h]});
  }
  return terms;
}
} // namespace

CellIntegrator::CellIntegrator(const unsigned int degree, const Grid &grid,
                               const unsigned int order)
    : basis(degree, grid), hessian_count(order > 1 ? grid.dim * (grid.dim + 1) / 2 : 0),
      vector_sums(basis, vector_terms(grid.dim), false)
{
}

void CellIntegrator::integrate(const std::vector<Coefficients> &coefficients,
                               const std::vector<Integrand> &integrands, Vector &residual)
{
  for (std::size_t q = 0; q < integrands.size(); ++q)
  {
    const Coefficients &c = coefficients[q];
    const Integrand &f = integrands[q];
    vector_sums.coefficient(0, q) = c.weight * f.value;
    for (unsigned int a = 0; a < basis.dim; ++a)
      vector_sums.coefficient(a + 1, q) = c.weight * (f.flux[a] - c.upwind[a] * f.strong);
  }
  vector_sums.add_sums_to(residual);
}

void CellIntegrator::integrate(const std::vector<Coefficients> &coefficients,
                               const std::vector<Linearisation> &linearisations, Vector &matrix)
{
  const unsigned int dim = basis.dim;
  SumFactorisation &sums = matrix_sums
                               ? *matrix_sums
                               : matrix_sums.emplace(basis, matrix_terms(dim, hessian_count), true);
  for (std::size_t q = 0; q < linearisations.size(); ++q)
  {
    const Coefficients &c = coefficients[q];
    const Linearisation &d = linearisations[q];
    const Complex flux_by_flux = c.weight * d.flux_by_flux;
    const Complex strong_by_value = c.weight * d.strong_by_value;
    const Complex strong_by_laplacian = c.weight * d.strong_by_laplacian;
    std::array<Complex, 3> strong_by_gradient;
    for (unsigned int b = 0; b < dim; ++b)
      strong_by_gradient[b] = c.weight * d.strong_by_gradient[b] + strong_by_laplacian * c.drift[b];
    std::array<Complex, 6> strong_by_hessian;
    for (std::size_t h = 0; h < hessian_count; ++h)
      strong_by_hessian[h] = (hessian_components[h] < 3 ? 1. : 2.) * strong_by_laplacian *
                             c.metric[hessian_components[h]];

    std::size_t term = 0;
    sums.coefficient(term++, q) = c.weight * d.value_by_value;
    for (unsigned int b = 0; b < dim; ++b)
      sums.coefficient(term++, q) = c.weight * d.value_by_gradient[b];
    for (unsigned int a = 0; a < dim; ++a)
    {
      const double upwind = c.upwind[a];
      sums.coefficient(term++, q) = c.weight * d.flux_by_value[a] - upwind * strong_by_value;
      for (unsigned int b = 0; b < dim; ++b)
        sums.coefficient(term++, q) =
            flux_by_flux * c.metric[a == b ? a : a + b + 2] - upwind * strong_by_gradient[b];
      for (std::size_t h = 0; h < hessian_count; ++h)
        sums.coefficient(term++, q) = -upwind * strong_by_hessian[h];
    }
  }
  sums.add_sums_to(matrix);
}
} // namespace amphase
