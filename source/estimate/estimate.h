#pragma once

#include "discretization/discretization.h"
#include "estimate/feature_errors.h"
#include "estimate/indicators.h"
#include "estimate/layer_echo.h"

namespace amphase
{
/// The relative L2 error of a solution, from a solution of one degree more in stronger layers.
struct Estimate
{
  double total() const { return std::hypot(removable, geometry); }

  /// What refinement can remove.
  double removable = 0.;
  /// Its part from waves off the carrier, which both solutions lose.
  double lost_waves = 0.;
  /// The relative error of the solids' displacement, which `removable` is never below.
  double in_solid = 0.;
  /// The share of the fluid's squared error that only the far field or the power has.
  double far_share = 0.;
  /// Its part from what the cells cannot hold of the media and the boundary data.
  FeatureErrors features;
  /// What of it comes back from the layers, where that is measured.
  LayerEcho echo;
  /// What misplaced boundaries add.
  double geometry = 0.;
  /// For each cell; the totals add up to the square of `removable`.
  std::vector<Surplus> surplus;
  /// The relative size of the surplus before it was scaled to that.
  double roughness = 0.;
  /// Where the richer solution has a zero, if the solution is in amplitude-phase form.
  std::optional<Point> zero;
  /// True if both solutions are zero everywhere.
  bool is_silent = false;
  /// False if the richer problem could not be solved; the error then counts as 100%.
  bool is_valid = true;
};

Estimate estimate_error(Stage &stage, const State &state);
} // namespace amphase
