#pragma once

#include <cmath>

namespace amphase
{
/// Above this error the estimate is no guide: the mesh has yet to take hold of the field.
inline constexpr double gross_error = 0.1;

/// The wave that comes back from the ends of the layers.
struct LayerEcho
{
  /// The relative error that it causes.
  double error = 0.;
  /// The nepers that it loses on its way through the layers and back.
  double loss = 0.;
};

/// The estimated relative error of the goal, and its parts, the same on every rank.
struct ErrorParts
{
  double total() const { return std::hypot(removable, geometry); }

  /// What refinement can remove.
  double removable = 0.;
  /// What misplaced boundaries add.
  double geometry = 0.;

  /// What `removable` would be for the L2 norm of the field, whatever the goal.
  double in_field = 0.;
  /// The part of `removable` from waves off the carrier, which both solutions lose.
  double lost_waves = 0.;
  /// The relative error of the solids' displacement, which `in_field` is never below.
  double in_solid = 0.;
  /// The share of the fluid's squared error that only the far field or the power has.
  double far_share = 0.;
  /// What comes back from the layers, where that is measured.
  LayerEcho echo;
  /// The relative size of the surplus. It falls with each refinement, even if the error does not.
  double roughness = 0.;

  /// False if the richer problem could not be solved; the error then counts as 100%.
  bool is_valid = true;
  /// True if the field is zero although something drives it, which counts as 100% too.
  bool has_lost_its_source = false;
};
} // namespace amphase
