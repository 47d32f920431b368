#pragma once

#include "discretization/cost.h"
#include "discretization/plan.h"
#include "discretization/solver_input.h"
#include "problem/problem.h"

namespace amphase
{
/// The formulation, degree and proportions to start with, where the settings leave them open.
/// Throws SolverError if the settings ask for the pressure form, and that is hopeless. Collective.
Plan first_plan(const SolverInput &input, double frequency);

/// The cheapest start for the pressure form, with a cost that compares with a carrier's. Empty if
/// it would pass the limit on the unknowns or the memory. Collective.
std::optional<CostedPlan> fitting_pressure_plan(const SolverInput &input, const Problem &problem);

/// That start's mesh, whether it fits or not. Collective.
MeshSize size_of_pressure_form(const SolverInput &input, const Problem &problem);

/// True if so many loads would take less time in pressure form on one mesh, with one factorisation,
/// than with a carrier each. Collective.
bool is_worth_sharing(const SolverInput &input, double frequency, std::size_t load_count);
} // namespace amphase
