#pragma once

#include "control/arrivals/scene.h"

namespace amphase
{
/// The arrivals that a field may have. Each further one costs as much to look up as to solve.
inline constexpr std::size_t most_arrivals = 40;

/// Solves a scene's arrivals one after another, each from the one that meets its reflector, for as
/// long as they matter; and solves again, more closely, those that their sum needs so.
///
/// If an arrival takes more than `worthwhile_unknowns` and is still far off, or the echoes do not
/// die out, a trial throws SolverError, and any other run goes on to what it can give. Collective.
Solution solve_by_arrivals(const SolverInput &input, const Scene &scene, double frequency,
                           const Solver::Log &log, std::optional<double> worthwhile_unknowns);
} // namespace amphase
