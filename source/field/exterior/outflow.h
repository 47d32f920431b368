#pragma once

#include <amphase/discretization/field.h>

#include <optional>
#include <vector>

namespace amphase
{
/// What the scattered field takes out through the open boundaries.
///
/// In the near field, the power is a tiny real part of a large reactive flow, and is lost in that
/// flow's error. The far field has no reactive part, so there the power is taken from it.
struct Outflow
{
  /// The mean power, on the meshed side of any mirrors.
  double power = 0.;
  /// With the part that only swings to and fro.
  double apparent = 0.;
  bool is_from_far_field = false;
  /// `Exterior::weighted_pattern`, if the open boundaries lie in the near field.
  std::vector<Complex> pattern;
  /// The pressure at this rank's Gauss points on the open faces, times the root of their area.
  std::vector<Complex> trace;
};

/// Collective. `point_count` is along each side of a face.
Outflow find_outflow(const Field &field, unsigned int point_count);

/// The outgoing power, if there is a far field and it knows better than the flow through the open
/// boundaries. Collective.
std::optional<double> power_from_far_field(const Field &field);
} // namespace amphase
