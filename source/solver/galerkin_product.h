#pragma once

#include "solver/matrix.h"
#include "solver/multigrid_input.h"

namespace amphase
{
/// Collective. This rank's rows of Pᵀ H P, each with its diagonal entry first. `halo` is that of
/// the prolongation's layout.
GlobalRows galerkin_product(const Matrix &matrix, const Prolongation &prolongation,
                            const Halo &halo);
} // namespace amphase
