#pragma once

#include "equations/wave.h"
#include "problem/problem.h"

#include <optional>

namespace amphase
{
/// A place where the pressure has a zero, or its phase turns too fast for the mesh to tell.
std::optional<Point> find_zero(const Problem &problem, const State &state);

/// An envelope solution in amplitude-phase form, as a start for Newton's method.
struct PolarForm
{
  State state;
  /// Set if the field has no smooth phase. The state then takes a smoothed amplitude and the
  /// carrier's phase.
  std::optional<Point> zero;
};

PolarForm to_polar_form(const Problem &problem, const State &envelope);
} // namespace amphase
