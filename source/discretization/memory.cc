#include "discretization/memory.h"

#include <cmath>

namespace amphase
{
namespace
{
// In bytes, fitted to measured peaks. Larger values stop refinement early; smaller ones waste a
// mesh that does not fit.

/// In a plane: for each unknown, for each entry of the matrix, and for each cell.
constexpr double plane_multigrid = 3850.;
constexpr double plane_factors = 1850.;
constexpr double plane_symmetric_factors = 850.;
constexpr double plane_entry = 35.;
constexpr double plane_cell = 7000.;

/// In space: for each unknown, mostly the estimate's; for each entry of the matrix, with the copies
/// that a solver makes; for each unknown in symmetric blocks; and for each row of the factors times
/// the nodes across the mesh.
constexpr double space_unknown = 2500.;
constexpr double entry_with_multigrid = 25.;
constexpr double entry_with_blocks = 12.;
constexpr double unknown_in_blocks = 1200.;
constexpr double unsymmetric_blocks = 2.5;
constexpr double unknown_with_factors = 900.;
constexpr double entry_with_factors = 45.;
constexpr double row_of_factors = 420.;
constexpr double symmetric_share = 0.62;
} // namespace

double bytes_per_unknown(const Dimension dimension, const double degree,
                         const LinearSolver::Method method, const Fill fill)
{
  const bool is_direct = method == LinearSolver::Method::direct;
  // A complex row holds two unknowns.
  const double entries = 0.5 * std::pow(degree + 2., coordinate_count(dimension));
  if (dimension != Dimension::spatial)
  {
    const double factors = fill.is_symmetric ? plane_symmetric_factors : plane_factors;
    return (is_direct ? factors : plane_multigrid) + entries * plane_entry +
           plane_cell / (2. * degree * degree);
  }
  if (method == LinearSolver::Method::multigrid_with_ilu)
    return space_unknown + entries * entry_with_multigrid;
  if (!is_direct)
    return space_unknown + entries * entry_with_blocks +
           (fill.is_symmetric ? 1. : unsymmetric_blocks) * unknown_in_blocks;
  return space_unknown + unknown_with_factors +
         (fill.is_symmetric ? symmetric_share : 1.) *
             (entries * entry_with_factors + 0.5 * degree * fill.cells_across * row_of_factors);
}
} // namespace amphase
