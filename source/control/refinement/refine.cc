#include "control/refinement/refine.h"

#include "base/activity.h"
#include "control/refinement/criteria.h"
#include "control/refinement/forecast.h"
#include "discretization/limits.h"
#include "discretization/resolution.h"
#include "estimate/flux_jumps.h"
#include "problem/features/splitting.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// Of the room below the limit. The rest goes to the neighbours that are split to keep the levels
/// graded.
constexpr double usable_room = 0.8;
/// A mesh that can grow by less is not worth a solve.
constexpr double least_growth = 1.1;
/// Splitting every cell multiplies the unknowns by at least this share of the number of children.
constexpr double least_share_of_children = 0.7;

/// What one refinement does, in this order.
struct Refinement
{
  /// For the cells whose degree rises.
  std::map<CellKey, unsigned int> degrees;
  std::vector<Mark> marks;
  /// The descendants that are split again.
  std::vector<CellKey> repeated;
  std::vector<CellKey> along_features;
};

/// How many times its present unknowns the mesh may have.
double room_of(const Discretization &discretization)
{
  return static_cast<double>(most_unknowns(discretization)) / count_unknowns(discretization);
}

/// The criterion's indicators, scaled to the squared error.
std::vector<double> indicate(const Discretization &discretization, const Estimate &estimate,
                             const Field &field, const Wave &wave, const double even_share)
{
  const Settings &settings = discretization.input().settings;
  const std::vector<double> surplus = estimate.squared_errors();
  const std::vector<double> jumps = find_jumps(wave);
  std::vector<double> indicators = (settings.criterion ? settings.criterion : default_criterion())
                                       ->indicate(field, {surplus, jumps});
  const auto is_bad = [](const double value) { return !(value >= 0. && std::isfinite(value)); };
  if (wave.space->communicator.any(indicators.size() != surplus.size() ||
                                   std::any_of(indicators.begin(), indicators.end(), is_bad)))
    throw SolverError("The refinement criterion must give each cell one finite value, 0 or more.");
  const double square = std::pow(estimate.error.removable, 2);
  scale_to_sum(wave.space->communicator, (1. - even_share) * square, indicators);
  for (double &indicator : indicators)
    indicator +=
        even_share * square / static_cast<double>(discretization.mesh().total_cell_count());
  return indicators;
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
std::vector<CellKey> splits_along_features(const Discretization &discretization,
                                           const Estimate &estimate)
{
  const FeatureErrors &errors = estimate.features;
  constexpr double share_of_tolerance = 0.4;
  // The field round a feature is known only as well as the feature was resolved.
  constexpr double largest_step = 8.;
  if (errors.in_media() + errors.on_boundaries() == 0.)
    return {};
  const double allowed =
      share_of_tolerance * discretization.input().settings.tolerance / estimate.stray_gain;
  const auto splits = [&](const PieceError &error, const double budget)
  {
    return splits_for_features(discretization.load()->features(),
                               discretization.input().communicator, discretization.cells(), error,
                               budget, room_for_splits(discretization) / 2.);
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

/// Empty if there is no room.
std::optional<Refinement> choose_adaptively(const Discretization &discretization,
                                            const Estimate &estimate,
                                            const std::vector<double> &squared_errors,
                                            const double target)
{
  const Communicator &communicator = discretization.input().communicator;
  const Cells &cells = discretization.cells();
  const unsigned int dim = discretization.problem()->dim;
  const double growth = 1. + usable_room * (room_of(discretization) - 1.);
  if (growth < least_growth)
    return {};

  Refinement refinement{{},
                        std::vector<Mark>(cells.size(), Mark::keep),
                        {},
                        splits_along_features(discretization, estimate)};
  const double feature_splits =
      communicator.sum(static_cast<double>(refinement.along_features.size()));
  const Forecast forecast(discretization);
  const CostModel costs(dim, discretization.plan().formulation);
  std::vector<Forecast::Patch> patches;
  for (std::size_t c = 0; c < cells.size(); ++c)
    patches.push_back(forecast.patch_of(estimate, c, squared_errors[c]));
  const Forecast::Terms terms = forecast.terms(
      patches, estimate.share_kept_at(target) * std::pow(estimate.error.removable, 2),
      std::pow(discretization.mesh().mean_degree(), dim) *
          (growth * static_cast<double>(discretization.mesh().total_cell_count()) -
           feature_splits * cells_per_split(dim)));

  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    const Cell &cell = cells[c];
    const Forecast::Step step = forecast.step(patches[c], terms);
    const int splits = step.splits;
    if (step.degree != cell.degree)
      refinement.degrees[cell.key] = step.degree;
    if (splits > 0 && cell.key.level < deepest_level(dim))
      refinement.marks[c] = Mark::refine;
    else if (splits < 0 && cell.key.level > least_level(discretization, cell) &&
             forecast.step(forecast.patch_of(estimate, c, estimate.share_of_features(c)), terms)
                     .splits < 0 &&
             !is_too_coarse(discretization, cell, 2.))
      refinement.marks[c] = Mark::coarsen;
    for (unsigned int vertex = 0; splits > 1 && vertex < 1U << dim; ++vertex)
      refinement.repeated.push_back(cell.key.descendant(vertex, 1));
    if (const auto corner = estimate.surplus[c].corner; corner && dim == 2)
      add_path_to_corner(cell.key, *corner,
                         squared_errors[c] / (terms.price * costs.of_cell(cell.degree)),
                         refinement.repeated);
  }
  return refinement;
}

std::optional<Refinement> choose_uniformly(const Discretization &discretization)
{
  if (room_of(discretization) <
      least_share_of_children * std::pow(2., discretization.problem()->dim))
    return {};
  return Refinement{{}, std::vector<Mark>(discretization.cells().size(), Mark::refine), {}, {}};
}
} // namespace

RefinementOutcome refine(Discretization &discretization, const Estimate &estimate,
                         const Field &field, const RefinementAim aim, Wave &wave)
{
  const Activity activity("refining the mesh");
  const Settings &settings = discretization.input().settings;
  const std::optional<Refinement> refinement =
      settings.strategy == RefinementStrategy::uniform
          ? choose_uniformly(discretization)
          : choose_adaptively(discretization, estimate,
                              indicate(discretization, estimate, field, wave, aim.even_share),
                              aim.target);
  if (!refinement)
    return RefinementOutcome::at_limit;
  const std::vector<Mark> &marks = refinement->marks;
  const Communicator &communicator = discretization.input().communicator;
  const std::map<CellKey, unsigned int> &degrees = refinement->degrees;
  const bool raises = communicator.any(!degrees.empty());
  const bool splits = communicator.any(std::count(marks.begin(), marks.end(), Mark::refine) > 0 ||
                                       !refinement->along_features.empty());
  if (!raises && !splits)
    return RefinementOutcome::nothing_to_split;
  if (raises)
    discretization.set_degrees(
        [&](const Cell &cell)
        {
          const auto raised = degrees.find(cell.key);
          return raised == degrees.end() ? cell.degree : raised->second;
        },
        &wave);
  if (splits)
    discretization.adapt(marks, &wave);
  else
    discretization.balance(&wave);
  split_named(discretization, refinement->repeated, &wave);
  split_named(discretization, refinement->along_features, &wave);
  return room_of(discretization) >= 1. ? RefinementOutcome::done : RefinementOutcome::at_limit;
}
} // namespace amphase
