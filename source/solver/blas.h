#pragma once

#include "solver/layout.h"

extern "C" void zgemv_(const char *, const int *, const int *, const amphase::Complex *,
                       const amphase::Complex *, const int *, const amphase::Complex *, const int *,
                       const amphase::Complex *, amphase::Complex *, const int *);

extern "C" void zgemm_(const char *, const char *, const int *, const int *, const int *,
                       const amphase::Complex *, const amphase::Complex *, const int *,
                       const amphase::Complex *, const int *, const amphase::Complex *,
                       amphase::Complex *, const int *);

namespace amphase
{
/// Adds `factor` times the product with a dense matrix, which is stored column by column. `form` is
/// 'N' for the matrix itself, 'T' for its transpose, and 'C' for the conjugate of that.
inline void add_product(const char form, const std::size_t rows, const std::size_t columns,
                        const Complex factor, const Complex *matrix, const Complex *source,
                        Complex *result)
{
  const auto m = static_cast<int>(rows);
  const auto n = static_cast<int>(columns);
  const int step = 1;
  const Complex one = 1.;
  if (m > 0 && n > 0)
    zgemv_(&form, &m, &n, &factor, matrix, &m, source, &step, &one, result, &step);
}

/// The same for `count` sources and results, each end to end.
inline void add_products(const char form, const std::size_t rows, const std::size_t columns,
                         const Complex factor, const Complex *matrix, const std::size_t count,
                         const Complex *sources, Complex *results)
{
  if (count == 1 || rows == 0 || columns == 0)
    return add_product(form, rows, columns, factor, matrix, sources, results);
  const auto stored = static_cast<int>(rows);
  const auto m = static_cast<int>(form == 'N' ? rows : columns);
  const auto k = static_cast<int>(form == 'N' ? columns : rows);
  const auto n = static_cast<int>(count);
  const Complex one = 1.;
  zgemm_(&form, "N", &m, &n, &k, &factor, matrix, &stored, sources, &k, &one, results, &m);
}
} // namespace amphase
