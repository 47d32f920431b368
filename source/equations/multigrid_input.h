#pragma once

#include "equations/system.h"
#include "solver/multigrid_input.h"

namespace amphase
{
/// What the multigrid preconditioner needs for a system whose fixed values are set. `linear_space`
/// has degree 1 on the same mesh.
MultigridInput multigrid_input_for(const Problem &problem, const System &system,
                                   const std::vector<double> &carrier, bool is_in_phase,
                                   const std::shared_ptr<const Space> &linear_space);
} // namespace amphase
