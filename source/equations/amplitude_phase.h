#pragma once

#include "equations/linear_system.h"
#include "solver/newton.h"

namespace amphase
{
/// Newton's method for the amplitude and the phase, the equations of Wijnant and de Boer: a
/// sequence of operators, each the Jacobian at the last iterate. It starts from `wave`, which must
/// be polar, and goes on until its relative error is below `tolerance`. Collective.
NewtonResult solve_for_amplitude_and_phase(Wave &wave, LinearSystem &linear, double tolerance);
} // namespace amphase
