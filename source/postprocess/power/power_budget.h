#pragma once

#include <map>
#include <optional>
#include <string>

namespace amphase::postprocess
{
/// What a source puts in.
struct Supply
{
  /// The mean power, measured at the source.
  double power = 0.;
  /// With the part that only swings to and fro. The mean's error is in proportion to this.
  double apparent = 0.;
};

/// Where the mean power comes from and where it goes.
struct PowerBudget
{
  /// (in − out) over the larger of the two, but at least a tenth of the apparent power, since a
  /// lossless cavity takes none. Negative power that leaves is all imbalance, and so is a silent
  /// field with moving boundaries. Empty if the extinction was not measured.
  std::optional<double> imbalance() const;

  /// True if more than half of the power is lost or gained, which no right solution does. Never
  /// where the sinks are too rough to tell.
  bool is_grossly_off() const;

  /// The same budget, in which a supply that is mostly reactive, or was not measured, has the power
  /// that the sinks take. Several share the correction as they do the apparent power.
  PowerBudget settled() const;

  /// All that is put in, and all that leaves or is absorbed.
  Supply total_in() const;
  double total_out() const;
  /// From driven boundaries and point sources.
  double input() const;
  /// What the sources put into the fluid, summed where it ends up.
  double radiated() const;

  std::map<std::string, Supply> boundaries;
  Supply points;
  Supply solids;
  /// What the incident wave leaves behind.
  std::optional<Supply> extinction = Supply();
  /// True if some driven boundary has a velocity.
  bool is_moving = false;

  /// Of the scattered wave.
  double outgoing = 0.;
  double walls = 0.;
  double in_fluids = 0.;
  double in_solids = 0.;
  /// What solids carry out into their layers.
  double through_solids = 0.;
};
} // namespace amphase::postprocess
