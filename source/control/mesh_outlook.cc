#include "control/mesh_outlook.h"

#include "control/hopeless.h"
#include "discretization/limits.h"
#include "discretization/resolution.h"
#include "problem/cancellation.h"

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
    : discretization(discretization), estimate(estimate),
      forecast(discretization.input().communicator, discretization.problem()->dim)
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
    const double along = cell.zone == Zone::layer ? factors.across_layers : factors.along_rays;
    // Neither a higher degree nor another coarse mesh is the cure for a feature.
    const Surplus &surplus = estimate.surplus[c];
    const double smooth =
        surplus.total() > 0. ? 1. - estimate.features.square_of(c) / surplus.total() : 0.;
    patches.push_back(
        {smooth * (surplus.along * Forecast::reduction(along, cell.degree) +
                   surplus.across * Forecast::reduction(factors.across_rays, cell.degree)),
         cell.degree, along * std::pow(factors.across_rays, discretization.problem()->dim - 1)});
  }
  return patches;
}

double MeshOutlook::growth_to(const double target) const
{
  const std::vector<Forecast::Patch> patches = reshaped({});
  return forecast.cell_count(patches, forecast.price(patches, target, unlimited)) /
         static_cast<double>(discretization.mesh().total_cell_count());
}

std::optional<Proportions> MeshOutlook::better_proportions(const double target) const
{
  const double room = most_unknowns() / count_unknowns(discretization) *
                      static_cast<double>(discretization.mesh().total_cell_count());
  const auto cost = [&](const Proportions &factors)
  {
    const std::vector<Forecast::Patch> patches = reshaped(factors);
    if (forecast.cell_count(patches, unlimited) > coarse_share * room)
      return unlimited;
    return forecast.cell_count(patches, forecast.price(patches, target, unlimited));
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
        if (const double cells = cost({along, across, layers}); cells < worth_a_step * least)
        {
          least = cells;
          best = {along, across, layers};
        }
  if (least > worth_a_restart * present)
    return {};
  const Proportions &old = discretization.plan().proportions;
  return Proportions{old.along_rays * best.along_rays, old.across_rays * best.across_rays,
                     old.across_layers * best.across_layers};
}

double MeshOutlook::unknowns_for_pressure_form(const unsigned int degree) const
{
  return pressure_unknowns(*discretization.problem(), discretization.input().usual_mesh, degree);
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
