#pragma once

#include "discretization/mesh_solve.h"
#include "estimate/contrast.h"
#include "estimate/error_parts.h"
#include "estimate/feature_errors.h"
#include "estimate/surplus.h"

namespace amphase
{
/// The error of a solution, and each cell's share of it.
struct Estimate
{
  /// 100%, spread evenly.
  static Estimate unknown(const Mesh &mesh);

  std::vector<double> squared_errors() const;
  /// The part of a cell's that comes from `features`.
  double share_of_features(std::size_t cell) const;
  /// The factor on the sum of the squared errors that would bring the removable error to `target`.
  double share_kept_at(double target) const;

  /// A goal's error is the sum of the cells' shares, not its root, but they partly cancel.
  static constexpr double rate_of_goals = 0.7;

  ErrorParts error;
  /// For each cell; the totals add up to about the square of the removable error.
  std::vector<Surplus> surplus;
  /// Under refinement, the error falls as their sum does, to this power.
  double rate = 0.5;
  /// The factor by which the goal feels a stray wave more than the L2 norm does.
  double stray_gain = 1.;
  /// In that norm, the error from what the cells cannot hold of the media and the boundary data.
  FeatureErrors features;
  /// Where the richer solution has a zero, if the solution is in amplitude-phase form.
  std::optional<Point> zero;
  /// The solution's, and what is known of the errors of its values. Neither if the error is
  /// unknown.
  std::shared_ptr<const Field> field;
  std::optional<Uncertainty> uncertainty;
};

/// Solves again with one degree more and in stronger layers, and takes the difference as the error:
/// a hierarchical estimate (Bank and Smith, SIAM J. Numer. Anal. 30, 921, 1993). What both
/// solutions miss alike is added in squares. Uses the solution's system up. Collective.
Estimate estimate_error(const Discretization &discretization, MeshSolution &solution);

/// The same from solutions that are there. Collective.
Estimate estimate_from(const Discretization &discretization, const Contrast &contrast);
} // namespace amphase
