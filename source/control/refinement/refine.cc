#include "control/refinement/refine.h"

#include "control/refinement/forecast.h"
#include "discretization/resolution.h"
#include "problem/features/splitting.h"

namespace amphase
{
namespace
{
constexpr double unlimited = 1e300;

double unknowns_of(const Stage &stage)
{
  return static_cast<double>(count_unknowns(*stage.problem, stage.space()));
}

/// How many times its present cells the mesh may have.
double room_of(const Stage &stage)
{
  return static_cast<double>(stage.most_unknowns()) / unknowns_of(stage);
}

/// Each split towards a singular corner only halves the error there.
void add_path_to_corner(const CellKey &key, const unsigned int corner, const double worth,
                        std::vector<CellKey> &keys)
{
  constexpr unsigned int most = 6;
  for (unsigned int levels = 1; levels < most && std::pow(4., levels) < worth; ++levels)
    keys.push_back(key.descendant(corner, levels));
}

/// A split lowers the error of a jump far less than the forecast assumes, and that of a hidden
/// feature not at all. So features get a share of the tolerance, and as many levels as that takes.
std::vector<CellKey> splits_along_features(const Stage &stage, const FeatureErrors &errors)
{
  constexpr double share_of_tolerance = 0.4;
  // The field round a feature is known only as well as the feature was resolved.
  constexpr double largest_step = 8.;
  if (errors.in_media() + errors.on_boundaries() == 0.)
    return {};
  const double allowed = share_of_tolerance * stage.task.settings.tolerance;
  const auto splits = [&](const PieceError &error, const double budget)
  {
    return splits_for_features(*stage.problem, stage.task.communicator, stage.mesh->cells(), error,
                               budget, stage.room_for_splits() / 2.);
  };
  std::vector<CellKey> keys =
      splits([&](const std::size_t cell, const Piece &piece)
             { return errors.square_in_medium(cell, piece); },
             std::pow(std::max(allowed, errors.in_media() / largest_step), 2));
  const std::vector<CellKey> more =
      splits([&](std::size_t, const Piece &piece) { return errors.part_on_boundary(piece); },
             std::max(allowed, errors.on_boundaries() / largest_step));
  keys.insert(keys.end(), more.begin(), more.end());
  return keys;
}

std::vector<Forecast::Patch> reshaped(const Stage &stage, const Estimate &estimate,
                                      const Forecast &forecast, const Proportions &factors)
{
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
  {
    const double along =
        stage.mesh->cells()[c].is_layer() ? factors.across_layers : factors.along_rays;
    // Neither a higher degree nor another coarse mesh is the cure for a feature.
    const Surplus &surplus = estimate.surplus[c];
    const double smooth =
        surplus.total() > 0. ? 1. - estimate.features.square_of(c) / surplus.total() : 0.;
    patches.push_back({smooth * (surplus.along * forecast.reduction(along) +
                                 surplus.across * forecast.reduction(factors.across_rays)),
                       along * std::pow(factors.across_rays, stage.problem->dim - 1)});
  }
  return patches;
}
} // namespace

bool refine_adaptively(Stage &stage, const Estimate &estimate,
                       const std::vector<double> &squared_errors, const double target)
{
  const Communicator &communicator = stage.task.communicator;
  // Neighbours are split too, to keep the levels graded.
  double room = 1. + 0.8 * (room_of(stage) - 1.);
  if (room < 1.1)
    return false;
  const std::vector<CellKey> along_features = splits_along_features(stage, estimate.features);
  const double feature_splits = communicator.sum(static_cast<double>(along_features.size()));
  room -= feature_splits * std::pow(2., stage.problem->dim + 1) /
          static_cast<double>(stage.mesh->total_cell_count());
  const std::vector<Cell> &cells = stage.mesh->cells();
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < cells.size(); ++c)
    patches.push_back({squared_errors[c], 1., cells[c].key.level});
  const Forecast forecast(stage.task.communicator, stage.problem->dim, stage.plan.degree);
  const double price =
      forecast.price(patches, target, room * static_cast<double>(stage.mesh->total_cell_count()));

  std::vector<Mark> marks(cells.size(), Mark::keep);
  std::vector<CellKey> repeated;
  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    const Cell &cell = cells[c];
    const int splits = forecast.splits(patches[c], price);
    const unsigned int least_level = stage.task.settings.initial_refinements +
                                     stage.coarse->cells[cell.key.coarse].initial_refinements;
    if (splits > 0 && cell.key.level < deepest_level(stage.problem->dim))
      marks[c] = Mark::refine;
    else if (splits < 0 && cell.key.level > least_level &&
             forecast.splits({estimate.features.square_of(c), 1., 1}, price) < 0 &&
             !is_too_coarse(*stage.problem, stage.plan, cell, 2.))
      marks[c] = Mark::coarsen;
    for (unsigned int vertex = 0; splits > 1 && vertex < 1U << stage.problem->dim; ++vertex)
      repeated.push_back(cell.key.descendant(vertex, 1));
    if (const auto corner = estimate.surplus[c].corner; corner && stage.problem->dim == 2)
      add_path_to_corner(cell.key, *corner, squared_errors[c] / price, repeated);
  }
  if (!communicator.any(std::count(marks.begin(), marks.end(), Mark::refine) > 0) &&
      feature_splits == 0.)
    return false;
  stage.adapt(marks);
  stage.split(repeated);
  stage.split(along_features);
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
