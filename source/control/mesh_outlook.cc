#include "control/mesh_outlook.h"

#include "control/first_plan.h"
#include "control/hopeless.h"
#include "discretization/limits.h"
#include "problem/cancellation.h"
#include "problem/layer_cells.h"

namespace amphase
{
namespace
{
constexpr double unlimited = 1e300;
/// Of the limit: what a coarse mesh may take, so that there is room to refine it.
constexpr double coarse_share = 0.8;
/// Other proportions must save this much against the present ones, since they cost a restart, and a
/// little against the milder ones that are tried before them.
constexpr double worth_a_restart = 0.8;
constexpr double worth_a_step = 0.95;
} // namespace

MeshOutlook::MeshOutlook(const Discretization &discretization, const Estimate &estimate)
    : discretization(discretization), estimate(estimate), forecast(discretization)
{
}

double MeshOutlook::most_unknowns() const
{
  return static_cast<double>(amphase::most_unknowns(discretization));
}

std::vector<Forecast::Patch> MeshOutlook::reshaped(const Proportions &factors) const
{
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
  {
    const Cell &cell = discretization.cells()[c];
    const double along = lies_in_layer(cell) ? factors.across_layers : factors.along_rays;
    // Neither a higher degree nor another coarse mesh is the cure for a feature.
    const Surplus &surplus = estimate.surplus[c];
    const double smooth =
        surplus.total() > 0. ? 1. - estimate.share_of_features(c) / surplus.total() : 0.;
    Forecast::Patch &patch = patches.emplace_back(forecast.patch_of(
        estimate, c,
        smooth * (surplus.along * Forecast::reduction(along, cell.degree) +
                  surplus.across * Forecast::reduction(factors.across_rays, cell.degree))));
    patch.cells = along * std::pow(factors.across_rays, discretization.problem()->dim - 1);
    patch.decay /= std::pow(std::min(along, factors.across_rays), 2);
  }
  return patches;
}

Forecast::Terms MeshOutlook::terms_for(const std::vector<Forecast::Patch> &patches,
                                       const double target) const
{
  const double square = estimate.share_kept_at(target) * std::pow(estimate.error.removable, 2);
  return forecast.terms(patches, square, unlimited);
}

double MeshOutlook::cost_to(const double target) const
{
  const std::vector<Forecast::Patch> patches = reshaped({});
  return forecast.size(patches, terms_for(patches, target)).cost;
}

std::optional<Reshaping> MeshOutlook::better_proportions(const double target) const
{
  const double room = most_nodes(discretization);
  const auto cost = [&](const Proportions &factors)
  {
    const std::vector<Forecast::Patch> patches = reshaped(factors);
    return forecast.size(patches, {unlimited}).nodes > coarse_share * room
               ? unlimited
               : forecast.size(patches, terms_for(patches, target)).cost;
  };

  // Finer steps than these gain less than the forecast is off.
  const std::vector<double> unchanged{1.};
  const std::vector<double> by_rays = discretization.input().geometry->follows_rays()
                                          ? std::vector{1., 1.5, 2., 3., 4., 6.}
                                          : unchanged;
  const std::vector<double> by_layers =
      discretization.problem()->has_layers() ? std::vector{1., 1.5, 2., 3.} : unchanged;
  Proportions best;
  const double present = cost(best);
  double least = present;
  for (const double along : by_rays)
    for (const double across : by_rays)
      for (const double layers : by_layers)
        if (const double own = cost({along, across, layers}); own < worth_a_step * least)
        {
          least = own;
          best = {along, across, layers};
        }
  if (least > worth_a_restart * present)
    return {};
  const Proportions &old = discretization.plan().proportions;
  const std::vector<Forecast::Patch> patches = reshaped(best);
  Forecast::Terms coarse{unlimited, terms_for(patches, target).common_degree};
  if (forecast.size(patches, coarse).nodes > coarse_share * room)
    coarse.common_degree = 0;
  return Reshaping{{old.along_rays * best.along_rays, old.across_rays * best.across_rays,
                    old.across_layers * best.across_layers},
                   std::max(discretization.plan().degree, coarse.common_degree)};
}

std::optional<CostedPlan> MeshOutlook::pressure_plan() const
{
  return fitting_pressure_plan(discretization.input(), *discretization.problem());
}

double MeshOutlook::unknowns_for_echoes() const
{
  return amphase::unknowns_for_echoes(discretization, estimate);
}

double MeshOutlook::iteration_factor() const
{
  return find_cancellation(*discretization.problem(), *discretization.coarse_mesh()).iterations;
}
} // namespace amphase
