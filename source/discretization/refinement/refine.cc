#include "discretization/refinement/refine.h"

#include "discretization/refinement/forecast.h"
#include "discretization/setup/resolution.h"

#include <map>

namespace amphase
{
namespace
{
constexpr double unlimited = 1e300;

struct Split
{
  CellKey key;
  unsigned int count;
};

double unknowns_of(const Stage &stage)
{
  return static_cast<double>(count_unknowns(*stage.problem, stage.space()));
}

/// How many times its present cells the mesh may have.
double room_of(const Stage &stage)
{
  return static_cast<double>(stage.task.settings.maximum_unknowns) / unknowns_of(stage);
}

/// Splits the children of the few cells that one split will not cure, such as those at a corner.
void split_further(Stage &stage, std::vector<Split> splits)
{
  const Communicator &communicator = stage.task.communicator;
  constexpr double most_shared = 20000.;
  if (communicator.sum(static_cast<double>(splits.size())) > most_shared)
    return;
  std::map<CellKey, unsigned int> levels;
  for (const Split &split : communicator.all_gather(splits))
    levels[split.key] = std::min(deepest_level, split.key.level + split.count);
  stage.split_while(
      [&](const Cell &cell)
      {
        for (CellKey key = cell.key; key.level > 0;)
          if (const auto found = levels.find(key = key.parent()); found != levels.end())
            return cell.key.level < found->second;
        return false;
      });
}

std::vector<Forecast::Patch> reshaped(const Stage &stage, const Estimate &estimate,
                                      const Forecast &forecast, const Proportions &factors)
{
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
  {
    const double along =
        stage.mesh->cells()[c].is_layer() ? factors.across_layers : factors.along_rays;
    patches.push_back({estimate.surplus[c].along * forecast.reduction(along) +
                           estimate.surplus[c].across * forecast.reduction(factors.across_rays),
                       along * std::pow(factors.across_rays, stage.problem->dim - 1)});
  }
  return patches;
}
} // namespace

bool refine_adaptively(Stage &stage, const std::vector<double> &squared_errors, const double target)
{
  // Neighbours are split too, to keep the levels graded.
  const double room = 1. + 0.8 * (room_of(stage) - 1.);
  if (room < 1.1)
    return false;
  const std::vector<Cell> &cells = stage.mesh->cells();
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < cells.size(); ++c)
    patches.push_back({squared_errors[c], 1., cells[c].key.level});
  const Forecast forecast(stage.task.communicator, stage.problem->dim, stage.plan.degree);
  const double price =
      forecast.price(patches, target, room * static_cast<double>(stage.mesh->total_cell_count()));

  std::vector<Mark> marks(cells.size(), Mark::keep);
  std::vector<Split> repeated;
  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    const Cell &cell = cells[c];
    const int splits = forecast.splits(patches[c], price);
    const unsigned int least_level = stage.task.settings.initial_refinements +
                                     stage.coarse->cells[cell.key.coarse].initial_refinements;
    if (splits > 0 && cell.key.level < deepest_level)
      marks[c] = Mark::refine;
    else if (splits < 0 && cell.key.level > least_level &&
             !is_too_coarse(*stage.problem, stage.plan, cell, 2.))
      marks[c] = Mark::coarsen;
    if (splits > 1)
      repeated.push_back({cell.key, 2});
  }
  if (!stage.task.communicator.any(std::count(marks.begin(), marks.end(), Mark::refine) > 0))
    return false;
  stage.adapt(marks);
  split_further(stage, std::move(repeated));
  return room_of(stage) >= 1.;
}

bool refine_uniformly(Stage &stage)
{
  if (room_of(stage) < 0.7 * std::pow(2., stage.problem->dim))
    return false;
  stage.adapt(std::vector<Mark>(stage.mesh->cells().size(), Mark::refine));
  return room_of(stage) >= 1.;
}

double forecast_growth(const Stage &stage, const Estimate &estimate, const double target)
{
  const Forecast forecast(stage.task.communicator, stage.problem->dim, stage.plan.degree);
  const std::vector<Forecast::Patch> patches = reshaped(stage, estimate, forecast, {});
  return forecast.cell_count(patches, forecast.price(patches, target, unlimited)) /
         static_cast<double>(stage.mesh->total_cell_count());
}

std::optional<Proportions> better_proportions(const Stage &stage, const Estimate &estimate,
                                              const double target)
{
  const Forecast forecast(stage.task.communicator, stage.problem->dim, stage.plan.degree);
  const double most_cells = room_of(stage) * static_cast<double>(stage.mesh->total_cell_count());
  const auto cost = [&](const Proportions &factors)
  {
    const std::vector<Forecast::Patch> patches = reshaped(stage, estimate, forecast, factors);
    if (forecast.cell_count(patches, unlimited) > 0.8 * most_cells)
      return unlimited;
    return forecast.cell_count(patches, forecast.price(patches, target, unlimited));
  };

  const std::vector<double> unchanged{1.};
  const std::vector<double> by_rays =
      stage.task.geometry->follows_rays() ? std::vector{1., 1.5, 2., 3., 4., 6.} : unchanged;
  const std::vector<double> by_layers =
      stage.problem->has_layers() ? std::vector{1., 1.5, 2., 3.} : unchanged;
  Proportions best;
  const double present = cost(best);
  double least = present;
  for (const double along : by_rays)
    for (const double across : by_rays)
      for (const double layers : by_layers)
        if (const double cells = cost({along, across, layers}); cells < 0.95 * least)
        {
          least = cells;
          best = {along, across, layers};
        }
  if (least > 0.8 * present)
    return {};
  const Proportions &old = stage.plan.proportions;
  return Proportions{old.along_rays * best.along_rays, old.across_rays * best.across_rays,
                     old.across_layers * best.across_layers};
}
} // namespace amphase
