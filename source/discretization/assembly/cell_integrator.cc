#include "discretization/assembly/cell_integrator.h"

extern "C" void dgemm_(const char *, const char *, const int *, const int *, const int *,
                       const double *, const double *, const int *, const double *, const int *,
                       const double *, double *, const int *);

// Debian builds for the oldest x86-64. This lets the loader pick a wider version of a hot loop.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) &&                             \
    !defined(__SANITIZE_ADDRESS__)
#define AMPHASE_WIDE __attribute__((target_clones("arch=haswell", "default"), optimize("O3")))
#else
#define AMPHASE_WIDE
#endif

namespace amphase
{
namespace
{
/// The independent components of a `Symmetric`, and the derivatives that they stand for.
constexpr std::array<unsigned int, 6> hessian_components{0, 1, 3, 2, 4, 5};
constexpr std::array<std::array<unsigned int, 3>, 6> hessian_derivatives{
    {{2, 0, 0}, {0, 2, 0}, {1, 1, 0}, {0, 0, 2}, {1, 0, 1}, {0, 1, 1}}};

constexpr std::size_t hessian_count(const unsigned int dim)
{
  return dim * (dim + 1) / 2;
}

/// The factors on a trial function's value, gradient and second derivatives in one row.
template <unsigned int dim>
struct RowFactors
{
  std::array<std::array<Complex, dim + 1>, dim + 1> on_shape;
  std::array<Complex, dim + 1> on_laplacian;
  std::array<Complex, hessian_count(dim)> on_hessian;
};

template <unsigned int dim>
AMPHASE_WIDE void combine(const RowFactors<dim> f, const std::size_t n,
                          const double *__restrict shapes, const double *__restrict hessians,
                          double *__restrict rows)
{
  constexpr std::size_t hessians_per_shape = hessian_count(dim);
#pragma GCC ivdep
  for (std::size_t j = 0; j < n; ++j)
  {
    double laplacian_real = 0.;
    double laplacian_imaginary = 0.;
#pragma GCC unroll 6
    for (std::size_t h = 0; h < hessians_per_shape; ++h)
    {
      laplacian_real += f.on_hessian[h].real() * hessians[h * n + j];
      laplacian_imaginary += f.on_hessian[h].imag() * hessians[h * n + j];
    }
#pragma GCC unroll 4
    for (std::size_t a = 0; a <= dim; ++a)
    {
      const Complex scale = f.on_laplacian[a];
      double real = scale.real() * laplacian_real - scale.imag() * laplacian_imaginary;
      double imaginary = scale.real() * laplacian_imaginary + scale.imag() * laplacian_real;
#pragma GCC unroll 4
      for (std::size_t b = 0; b <= dim; ++b)
      {
        real += f.on_shape[a][b].real() * shapes[b * n + j];
        imaginary += f.on_shape[a][b].imag() * shapes[b * n + j];
      }
      rows[2 * a * n + j] = real;
      rows[(2 * a + 1) * n + j] = imaginary;
    }
  }
}
} // namespace

CellIntegrator::CellIntegrator(const unsigned int degree, const Grid &grid)
    : basis(degree, grid), size(basis.size()), shapes(size * grid.size() * (grid.dim + 1)),
      hessians(size * grid.size() * hessian_count(grid.dim)), trials(2 * shapes.size()),
      product(2 * size * size)
{
  double *shape = shapes.data();
  double *hessian = hessians.data();
  for (unsigned int q = 0; q < grid.size(); ++q)
  {
    for (unsigned int a = 0; a <= grid.dim; ++a, shape += size)
      basis.tabulate(grid.indices(q), {a == 1, a == 2, a == 3}, shape);
    for (unsigned int h = 0; h < hessian_count(grid.dim); ++h, hessian += size)
      basis.tabulate(grid.indices(q), hessian_derivatives[h], hessian);
  }
}

void CellIntegrator::integrate(const std::vector<Coefficients> &coefficients,
                               const std::vector<Integrand> &integrands, Vector &residual) const
{
  const double *shape = shapes.data();
  for (std::size_t q = 0; q < integrands.size(); ++q)
  {
    const Coefficients &c = coefficients[q];
    const Integrand &f = integrands[q];
    for (unsigned int a = 0; a <= basis.dim; ++a, shape += size)
    {
      const Complex factor =
          c.weight * (a == 0 ? f.value : f.flux[a - 1] - c.upwind[a - 1] * f.strong);
      for (std::size_t i = 0; i < size; ++i)
        residual[i] += shape[i] * factor;
    }
  }
}

template <unsigned int dim>
void CellIntegrator::tabulate_trial_functions(const unsigned int q, const Coefficients &c,
                                              const Linearisation &d)
{
  RowFactors<dim> f;
  f.on_shape[0][0] = c.weight * d.value_by_value;
  const ComplexVector strong_by_gradient = d.strong_by_gradient + d.strong_by_laplacian * c.drift;
  const Complex flux_by_flux = c.weight * d.flux_by_flux;
  for (unsigned int a = 0; a < dim; ++a)
  {
    const Complex upwind = c.weight * c.upwind[a];
    f.on_shape[0][a + 1] = c.weight * d.value_by_gradient[a];
    f.on_shape[a + 1][0] = c.weight * d.flux_by_value[a] - upwind * d.strong_by_value;
    for (unsigned int b = 0; b < dim; ++b)
      f.on_shape[a + 1][b + 1] =
          flux_by_flux * c.metric[a == b ? a : a + b + 2] - upwind * strong_by_gradient[b];
    f.on_laplacian[a + 1] = -upwind * d.strong_by_laplacian;
  }
  for (unsigned int h = 0; h < hessian_count(dim); ++h)
    f.on_hessian[h] = (hessian_components[h] < 3 ? 1. : 2.) * c.metric[hessian_components[h]];

  const std::size_t first = size * q * (dim + 1);
  combine<dim>(f, size, &shapes[first], &hessians[size * q * hessian_count(dim)],
               &trials[2 * first]);
}

void CellIntegrator::integrate(const std::vector<Coefficients> &coefficients,
                               const std::vector<Linearisation> &linearisations, Vector &matrix)
{
  for (unsigned int q = 0; q < linearisations.size(); ++q)
    if (basis.dim == 2)
      tabulate_trial_functions<2>(q, coefficients[q], linearisations[q]);
    else
      tabulate_trial_functions<3>(q, coefficients[q], linearisations[q]);

  const auto n = static_cast<int>(size);
  const int twice = 2 * n;
  const auto rows = static_cast<int>(shapes.size() / size);
  const double one = 1.;
  const double zero = 0.;
  dgemm_("N", "T", &twice, &n, &rows, &one, trials.data(), &twice, shapes.data(), &n, &zero,
         product.data(), &twice);
  for (std::size_t i = 0; i < size; ++i)
    for (std::size_t j = 0; j < size; ++j)
      matrix[i * size + j] += Complex(product[2 * i * size + j], product[(2 * i + 1) * size + j]);
}
} // namespace amphase
