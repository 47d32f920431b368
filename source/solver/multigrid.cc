#include "solver/multigrid.h"

namespace amphase
{
namespace
{
/// Viscosities are shares of each entry; less lets resolved waves blow up, and more spoils the
/// correction.
struct Tuning
{
  unsigned int sweeps;
  double fine_viscosity;
  double coarse_viscosity;
};

Tuning tuning_of(const bool has_blocks, const bool is_spatial)
{
  // Blocks carry the waves themselves, and a lively coarse level only disturbs them.
  constexpr Tuning for_blocks{1, 0., 1.5};
  constexpr Tuning for_ilu_in_plane{1, 0.09, 0.3};
  // The sweeps halve the iterations and their vectors. On millions of unknowns they diverge with
  // the viscosity of a plane.
  constexpr Tuning for_ilu_in_space{3, 0.16, 1.};
  return has_blocks ? for_blocks : is_spatial ? for_ilu_in_space : for_ilu_in_plane;
}
} // namespace

Multigrid::Multigrid(const Matrix &matrix, const MultigridInput &input, const bool is_spatial,
                     const std::optional<BlockOptions> &blocks)
    : matrix(matrix),
      coarse(matrix, input, tuning_of(blocks.has_value(), is_spatial).coarse_viscosity),
      smoother(blocks ? block_sweep(matrix, input, *blocks)
                      : downstream_ilu(matrix, input, tuning_of(false, is_spatial).fine_viscosity)),
      sweeps(tuning_of(blocks.has_value(), is_spatial).sweeps)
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
