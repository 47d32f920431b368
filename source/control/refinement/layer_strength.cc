#include "control/refinement/layer_strength.h"

namespace amphase
{
namespace
{
/// Of the error, or of the tolerance if that is larger. The usual layers are made for half of this.
constexpr double large_share = 0.3;
/// Of the tolerance. The cells grow only with the logarithm of the decay, so a margin is cheap.
constexpr double wanted_share = 0.03;
constexpr double least_step = 2.;
/// A wave that hardly fades tells little about how much more it needs.
constexpr double largest_step = 30.;
/// Enough for a mode within a millionth of its cut-off.
constexpr double largest_factor = 3000.;
} // namespace

std::optional<double> stronger_decay_factor(const Stage &stage, const Estimate &estimate,
                                            const bool has_stalled)
{
  const std::vector<BoundaryRole> &roles = stage.problem->roles;
  const double tolerance = stage.task.settings.tolerance;
  const LayerEcho &echo = estimate.echo;
  if (echo.error < large_share * std::max(tolerance, has_stalled ? 0. : estimate.removable) ||
      stage.plan.decay_factor >= largest_factor ||
      std::any_of(roles.begin(), roles.end(),
                  [](const BoundaryRole &role)
                  { return role.layer != nullptr && role.layer->decay; }))
    return {};
  const double missing = std::log(echo.error / (wanted_share * tolerance));
  const double step =
      missing < (largest_step - 1.) * echo.loss ? 1. + missing / echo.loss : largest_step;
  return std::min(largest_factor, stage.plan.decay_factor * std::max(least_step, step));
}
} // namespace amphase
