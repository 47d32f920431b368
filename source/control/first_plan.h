#pragma once

#include "discretization/plan.h"
#include "discretization/solver_input.h"

namespace amphase
{
/// The formulation and degree to start with, where the settings leave them open. Throws SolverError
/// if the settings ask for the pressure form, and that is hopeless. Collective.
Plan first_plan(const SolverInput &input, double frequency);
} // namespace amphase
