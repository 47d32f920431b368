#pragma once

#include "equations/wave.h"

#include <optional>

namespace amphase
{
/// A place where the pressure has a zero, or its phase turns too fast for the mesh to tell.
/// Collective.
std::optional<Point> find_zero(const Wave &wave);

/// An envelope solution in amplitude-phase form, as a start for Newton's method.
struct PolarForm
{
  Wave wave;
  /// Set if the field has no smooth phase. The wave then takes a smoothed amplitude and the
  /// carrier's phase.
  std::optional<Point> zero;
};

/// Collective.
PolarForm to_polar_form(const Wave &envelope);
} // namespace amphase
