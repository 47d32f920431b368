#pragma once

#include "discretization/discretization.h"

namespace amphase
{
/// A discretization's plan, refinement and carrier as text, on rank 0. Collective.
std::string store_start(const Discretization &discretization);

/// The one that `store_start` described, on any number of ranks. Collective.
std::unique_ptr<Discretization> restore_start(const SolverInput &input, const std::string &text);
} // namespace amphase
