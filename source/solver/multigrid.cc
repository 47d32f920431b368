#include "solver/multigrid.h"

namespace amphase
{
namespace
{
/// The coarse level's viscosity, as a share of each entry. Less lets resolved waves blow up, and
/// more spoils the correction. Blocks carry the waves themselves, so a lively coarse level would
/// only disturb them.
constexpr double viscosity_under_ilu = 0.3;
constexpr double viscosity_under_blocks = 1.5;
} // namespace

Multigrid::Multigrid(const Matrix &matrix, const MultigridInput &input,
                     const std::optional<BlockOptions> &blocks, const unsigned int sweeps)
    : matrix(matrix), coarse(matrix, input, blocks ? viscosity_under_blocks : viscosity_under_ilu),
      smoother(blocks ? block_sweep(matrix, input, *blocks) : downstream_ilu(matrix, input)),
      sweeps(sweeps)
{
}

void Multigrid::apply(const Vector &residual, Vector &correction) const
{
  coarse.apply(residual, correction);
  Vector rest;
  for (unsigned int sweep = 0; sweep < sweeps; ++sweep)
  {
    matrix.apply_linear_part(correction, rest);
    for (std::size_t i = 0; i < rest.size(); ++i)
      rest[i] = residual[i] - rest[i];
    smoother->apply(rest);
    for (std::size_t i = 0; i < correction.size(); ++i)
      correction[i] += rest[i];
  }
}
} // namespace amphase
