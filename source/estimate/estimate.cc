#include "estimate/estimate.h"

#include "base/activity.h"
#include "carrier/polar_form.h"
#include "discretization/resolution.h"
#include "estimate/boundary_echo.h"
#include "estimate/boundary_errors.h"
#include "estimate/far_error.h"
#include "estimate/goal/adjoint_load.h"
#include "estimate/goal/dual_weights.h"
#include "estimate/layer_echo.h"
#include "estimate/lost_waves.h"
#include "estimate/norms.h"
#include "estimate/richer_solve.h"
#include "field/field_of_waves.h"

namespace amphase
{
namespace
{
/// The richer solution has an error of its own.
constexpr double usual_safety = 1.25;
/// The far field and the power may be off by twice the tolerance, less a margin.
constexpr double far_weight = 0.6;
/// A solid's error reaches the fluid, but refining the fluid does not help against that. The fluid
/// keeps the rest of the squared error, so that it is not left out altogether.
constexpr double largest_solid_share = 0.9;
/// Of the error in the mesh to that far away. Below this the power is too small to matter.
constexpr double least_near_ratio = 0.01;
/// The features' error is a bound, and about twice the truth. A weak value gets this share of it.
constexpr double stray_share_of_features = 0.5;
/// A cell counts as unresolved if it would still be too coarse at this share of its size.
constexpr double unresolved_factor = 0.5;

/// Where the field goes as the root of the distance from a corner, the error falls only with the
/// square of the degree, and the richer solution keeps most of it.
double safety_of(const Space &space, const std::vector<Surplus> &surplus)
{
  std::vector<double> sums(2);
  for (const std::size_t c : space.cells->in_fluid_and_layers())
  {
    const double kept = std::pow(space.degree_of(c) / (space.degree_of(c) + 1.), 2);
    const double at_corner = (space.dim == 2 ? usual_safety : 1.) / (1. - kept);
    sums[0] += surplus[c].total() * (surplus[c].corner ? at_corner : usual_safety);
    sums[1] += surplus[c].total();
  }
  space.communicator.sum(sums);
  return sums[1] > 0. ? sums[0] / sums[1] : usual_safety;
}

/// The fluid's error by the difference of the two solutions: in the mesh, or far away if that is
/// larger.
double error_in_fluid(const Wave &wave, const Wave &richer, const Comparison &comparison,
                      Estimate &estimate)
{
  const double safety = estimate.uncertainty->safety;
  const double difference = relative(comparison.pressure_difference, comparison.pressure);
  const double near =
      std::sqrt(difference * difference -
                squared_boundary_echo(wave, richer, difference, comparison.pressure));
  if (comparison.is_round_off || !wave.problem->surroundings.has_open_boundary)
    return safety * near;
  const Field &better = *estimate.uncertainty->richer;
  const double far = far_weight * far_difference(*estimate.field, better,
                                                 comparison.pressure / wave.problem->diameter);
  if (far > near)
  {
    estimate.error.far_share = 1. - std::pow(near / far, 2);
    // A field of rings has other cells than the mesh.
    spread_outwards(better.section() ? *field_of(richer, better.description().tolerance) : better,
                    estimate.error.far_share, estimate.surplus);
  }
  return safety * std::max(near, far);
}

/// Where neither solution can follow the waves they may agree, and both be wrong.
std::vector<double> find_unresolved(const Discretization &discretization)
{
  const Cells &cells = discretization.cells();
  std::vector<double> shares(cells.size());
  for (const std::size_t c : cells.in(Zone::fluid))
    if (misses_source(*discretization.load(), cells[c], unresolved_factor))
      shares[c] = 1.;
    else if (is_too_coarse(discretization, cells[c], unresolved_factor))
      shares[c] = 1. / static_cast<double>(discretization.mesh().total_cell_count());
  return shares;
}

/// What both solutions miss alike, as squares of relative errors in the field.
struct Unseen
{
  /// For each cell: the lost waves, and what is too fine for the cell.
  std::vector<double> lost;
  std::vector<double> unresolved;
  /// Their sums over all ranks.
  double all_lost = 0.;
  double all_unresolved = 0.;
};

Unseen find_unseen(const Discretization &discretization, const Contrast &contrast,
                   const FeatureErrors &features)
{
  const Wave &wave = contrast.wave;
  const double squared_norm = contrast.differences.comparison.pressure;
  const Communicator &communicator = wave.space->communicator;
  Unseen unseen;
  communicator.fail_together(
      [&]
      {
        unseen.lost = find_lost_waves(wave, contrast.richer);
        unseen.unresolved = find_unresolved(discretization);
      });
  std::vector<double> sums(2);
  for (std::size_t c = 0; c < unseen.lost.size(); ++c)
  {
    sums[0] += unseen.lost[c] = std::pow(relative(unseen.lost[c], squared_norm), 2);
    sums[1] += unseen.unresolved[c] +=
        features.square_of(c) +
        std::pow(relative(contrast.differences.skipped[c], squared_norm), 2);
  }
  communicator.sum(sums);
  unseen.all_lost = sums[0] + std::pow(contrast.travelling_rest, 2);
  unseen.all_unresolved = sums[1] + std::pow(contrast.clinging_rest, 2);
  return unseen;
}

/// The largest of each, over a goal's values and in units of their scales.
struct GoalErrors
{
  double removable = 0.;
  /// The part that the difference of the two solutions shows.
  double seen = 0.;
  /// What a stray wave of one pascal would cause.
  double per_pascal = 0.;
};

GoalErrors errors_of(const std::vector<GoalValue> &values, const Uncertainty &uncertainty)
{
  GoalErrors errors;
  for (const GoalValue &value : values)
    if (value.scale > 0.)
    {
      errors.removable = std::max(errors.removable, value.error(uncertainty) / value.scale);
      errors.seen = std::max(errors.seen, value.error({nullptr, uncertainty.safety}) / value.scale);
      errors.per_pascal = std::max(errors.per_pascal, value.stray_share / value.scale);
    }
  return errors;
}

/// Turns the field's error and the cells' shares of what is seen into those of the goal. Returns
/// the factor on the relative error of a stray wave.
double turn_to_goal(const Goal &goal, const Contrast &contrast, const double mean_pressure,
                    const double seen, Estimate &estimate)
{
  const Wave &richer = contrast.richer;
  const Uncertainty &uncertainty = *estimate.uncertainty;
  const std::vector<GoalValue> values = values_of(goal, *estimate.field, *uncertainty.richer);
  const GoalErrors errors = errors_of(values, uncertainty);
  if (contrast.adjoint && errors.removable >= contrast.adjoint_above)
    weigh_by_adjoint(
        richer, contrast.adjoint(adjoint_load(values, goal.origin, richer, *uncertainty.richer)),
        estimate.surplus);
  for (Surplus &cell : estimate.surplus)
    cell.scale(seen > 0. ? errors.seen * errors.seen / seen : 1.);
  estimate.error.removable = errors.removable;
  estimate.rate = Estimate::rate_of_goals;
  if (goal.kind == Goal::Kind::far_field && errors.seen * errors.seen > seen)
    estimate.error.far_share = 1. - seen / (errors.seen * errors.seen);
  return mean_pressure * errors.per_pascal;
}
} // namespace

Estimate Estimate::unknown(const Mesh &mesh)
{
  Estimate estimate;
  estimate.error.is_valid = false;
  estimate.error.removable = estimate.error.in_field = 1.;
  estimate.surplus.resize(mesh.cells().size());
  for (Surplus &cell : estimate.surplus)
    cell.add(1. / static_cast<double>(mesh.total_cell_count()));
  return estimate;
}

std::vector<double> Estimate::squared_errors() const
{
  std::vector<double> squares(surplus.size());
  std::transform(surplus.begin(), surplus.end(), squares.begin(), std::mem_fn(&Surplus::total));
  return squares;
}

double Estimate::share_of_features(const std::size_t cell) const
{
  return stray_gain * stray_gain * features.square_of(cell);
}

double Estimate::share_kept_at(const double target) const
{
  return std::pow(target / error.removable, 1. / rate);
}

Estimate estimate_error(const Discretization &discretization, MeshSolution &solution)
{
  const Activity activity("estimating the error");
  const Settings &settings = discretization.input().settings;
  std::unique_ptr<LinearSystem> lower = std::move(solution.system);
  RicherSolve richer_solve(discretization, {solution.is_solved ? lower.get() : nullptr,
                                            solution.least_method, [&] { lower.reset(); }});
  const std::optional<Wave> richer = richer_solve.solve(solution.wave);
  if (!richer)
    return Estimate::unknown(discretization.mesh());
  Contrast contrast = contrast_of(solution.wave, *richer, settings.tolerance);
  contrast.adjoint = [&](Vector integrals)
  { return richer_solve.adjoint(*richer, std::move(integrals)); };
  // No cycle follows one that meets the tolerance, so its cells need no weights.
  if (discretization.plan().is_along_range)
    contrast.adjoint_above = settings.tolerance;
  return estimate_from(discretization, contrast);
}

Estimate estimate_from(const Discretization &discretization, const Contrast &contrast)
{
  const Wave &wave = contrast.wave;
  const Wave &richer = contrast.richer;
  const Comparison &comparison = contrast.differences.comparison;
  const Cells &cells = discretization.cells();
  const Communicator &communicator = wave.space->communicator;
  if (!std::isfinite(comparison.pressure_difference + comparison.displacement_difference))
    return Estimate::unknown(discretization.mesh());

  Estimate estimate;
  ErrorParts &error = estimate.error;
  estimate.surplus = contrast.differences.surplus;
  estimate.field = contrast.field;
  Uncertainty &uncertainty = estimate.uncertainty.emplace();
  uncertainty.richer = contrast.richer_field;
  uncertainty.safety = safety_of(*wave.space, estimate.surplus);
  const Goal &goal = discretization.input().settings.goal;
  // A far field of round-off has no digits to find.
  const bool is_of_field = goal.kind == Goal::Kind::field ||
                           (goal.kind == Goal::Kind::far_field && comparison.is_round_off);
  const double in_fluid =
      is_of_field
          ? error_in_fluid(wave, richer, comparison, estimate)
          : uncertainty.safety * relative(comparison.pressure_difference, comparison.pressure);
  error.in_solid =
      usual_safety * relative(comparison.displacement_difference, comparison.displacement);

  const double seen = std::pow(std::max(in_fluid, error.in_solid), 2);
  const double of_solid = std::min(error.in_solid * error.in_solid, largest_solid_share * seen);
  scale_to(of_solid, cells.in(Zone::solid), communicator, estimate.surplus);
  error.roughness = relative(
      scale_to(seen - of_solid, cells.in_fluid_and_layers(), communicator, estimate.surplus),
      comparison.pressure);
  estimate.features = FeatureErrors(wave, contrast.squared_norm_of_wave);
  const Unseen unseen = find_unseen(discretization, contrast, estimate.features);
  const double mean_pressure = std::sqrt(comparison.pressure / comparison.volume);
  uncertainty.lost_share = std::sqrt(unseen.all_lost);
  uncertainty.lost_pressure = uncertainty.lost_share * mean_pressure;
  uncertainty.shared_error = std::sqrt(unseen.all_unresolved);
  uncertainty.feature_pressure =
      stray_share_of_features * mean_pressure *
      std::hypot(estimate.features.in_media(), estimate.features.on_boundaries());
  error.removable = error.in_field = std::sqrt(seen + unseen.all_lost + unseen.all_unresolved);

  const double stray_gain =
      is_of_field ? 1. : turn_to_goal(goal, contrast, mean_pressure, seen, estimate);
  estimate.stray_gain = std::max(1., stray_gain);
  for (std::size_t c = 0; c < estimate.surplus.size(); ++c)
    estimate.surplus[c].add(stray_gain * stray_gain * unseen.lost[c] + unseen.unresolved[c] +
                            estimate.share_of_features(c) - estimate.features.square_of(c));
  error.lost_waves = stray_gain * uncertainty.lost_share;
  error.echo = find_layer_echo(*wave.problem, richer, contrast.squared_norm_of_wave,
                               comparison.displacement);
  // The power feels the echo as much more strongly as it feels any other error.
  error.echo.error *=
      is_of_field ? 1. / std::max(least_near_ratio, std::sqrt(1. - error.far_share)) : stray_gain;

  error.has_lost_its_source =
      comparison.pressure == 0. && comparison.displacement == 0. && wave.load->must_sound();
  if (error.has_lost_its_source)
    error.removable = error.in_field = 1.;
  if (!discretization.coarse_mesh()->deviation_is_guessed)
    error.geometry = geometry_error(wave, *discretization.coarse_mesh());
  uncertainty.shared_error = std::hypot(uncertainty.shared_error, error.geometry);
  if (wave.is_polar())
    estimate.zero = find_zero(richer);
  return estimate;
}
} // namespace amphase
