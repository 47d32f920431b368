#include "discretization/memory.h"

#include <cmath>

namespace amphase
{
namespace
{
// In bytes, fitted to measured peaks. Larger values stop refinement early; smaller ones waste a
// mesh that does not fit.

/// In a plane: for each unknown, and for each cell.
constexpr double plane_multigrid = 4200.;
constexpr double plane_factors = 3200.;
constexpr double plane_symmetric_factors = 2400.;
constexpr double plane_cell = 7000.;

/// In space the richer solution dominates: for each entry of its matrix, with the copies that a
/// solver makes, and for each row of its factors times the nodes across the mesh.
constexpr double entry_with_multigrid = 36.;
constexpr double entry_with_factors = 55.;
constexpr double row_of_factors = 600.;
constexpr double symmetric_share = 0.62;
} // namespace

double bytes_per_unknown(const Dimension dimension, const double degree, const bool is_direct,
                         const Fill fill)
{
  if (dimension != Dimension::spatial)
  {
    const double factors = fill.is_symmetric ? plane_symmetric_factors : plane_factors;
    return (is_direct ? factors : plane_multigrid) + plane_cell / (2. * degree * degree);
  }
  const double rows = 0.5 * std::pow((degree + 1.) / degree, 3);
  const double row_length = std::pow(degree + 3., 3);
  if (!is_direct)
    return rows * row_length * entry_with_multigrid;
  return rows * (fill.is_symmetric ? symmetric_share : 1.) *
         (row_length * entry_with_factors + (degree + 1.) * fill.cells_across * row_of_factors);
}
} // namespace amphase
