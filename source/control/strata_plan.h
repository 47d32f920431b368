#pragma once

#include "discretization/plan.h"
#include "discretization/solver_input.h"
#include "problem/problem.h"

namespace amphase
{
/// Gives a plan for strata the layers and the accuracy that guided waves need; leaves any other as
/// it is.
Plan fitted_to_strata(const SolverInput &input, const Problem &problem, Plan plan);

struct RangeForecast
{
  CostedPlan start;
  double unknowns = 0.;
  bool fits = true;
  /// True if waves would come back from an end of the range, which its carrier cannot hold.
  bool has_echo_from_end = false;
};

/// Of a carrier along the range. Empty unless the geometry is strata, the sound starts at one x,
/// and the settings allow the envelope form. Collective.
std::optional<RangeForecast> forecast_along_range(const SolverInput &input, const Problem &problem);
} // namespace amphase
