#pragma once

#include "discretization/solver_input.h"

namespace amphase
{
/// Throws InputError if the settings insist on arrivals, and the model cannot be split. The
/// mesh is parted at its inner walls.
void check_splitting(const Model &model, const Settings &settings, const CoarseMesh &mesh);

/// The solution as a sum of arrivals. Empty if the settings forbid that, if it would cost more than
/// one mesh for the whole field, or if it was tried and failed. Collective.
std::optional<Solution> solve_if_worth_splitting(const SolverInput &input, double frequency,
                                                 const Solver::Log &log);
} // namespace amphase
