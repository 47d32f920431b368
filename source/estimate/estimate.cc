#include "estimate/estimate.h"

#include "carrier/polar_form.h"
#include "discretization/mesh_solve.h"
#include "discretization/resolution.h"
#include "equations/terms/fluid_cells.h"
#include "estimate/boundary_echo.h"
#include "estimate/boundary_errors.h"
#include "estimate/far_error.h"
#include "estimate/norms.h"
#include "field/wave_field.h"

namespace amphase
{
namespace
{
/// The richer solution has an error of its own.
constexpr double usual_safety = 1.25;
/// The far field and the power may be off by twice the tolerance, less a margin.
constexpr double far_weight = 0.6;

/// Where the field goes as the root of the distance from a corner, the error falls only with the
/// square of the degree, and the richer solution keeps most of it.
double safety_of(const Problem &problem, const Space &space, const std::vector<Surplus> &surplus)
{
  std::vector<double> sums(2);
  for (std::size_t c = 0; c < surplus.size(); ++c)
    if (!problem.is_solid((*space.cells)[c].region))
      sums[surplus[c].corner ? 1 : 0] += surplus[c].total();
  space.communicator.sum(sums);
  const double kept = std::pow(space.degree / (space.degree + 1.), 2);
  const double at_corners = (space.dim == 2 ? 1.25 : 1.) / (1. - kept);
  return sums[1] > 0. ? usual_safety + (at_corners - usual_safety) * sums[1] / (sums[0] + sums[1])
                      : usual_safety;
}

/// A wave that the mesh cannot carry is absorbed by the stabilisation in both solutions, so their
/// difference misses it. It shows as a residual that a higher degree does not lower.
std::vector<double> find_lost_waves(const Problem &problem, const State &state, const State &richer)
{
  if (state.formulation == Formulation::pressure)
    return std::vector<double>(state.space->cells->size());
  const std::vector<double> before = absorbed_by_stabilisation(problem, state);
  std::vector<double> lost = absorbed_by_stabilisation(problem, richer);
  for (std::size_t c = 0; c < lost.size(); ++c)
    if (lost[c] > 0.)
      lost[c] *= typical_path(problem, (*state.space->cells)[c]) *
                 std::min(1., std::pow(2. * lost[c] / before[c], 2));
  return lost;
}

/// Scales the surplus of the solid's or the fluid's cells to a given sum. Returns the sum before.
double scale_to(const double target, const bool of_solid, const Problem &problem,
                const Space &space, std::vector<Surplus> &surplus)
{
  const auto is_chosen = [&](const std::size_t c)
  { return problem.is_solid((*space.cells)[c].region) == of_solid; };
  double sum = 0.;
  for (std::size_t c = 0; c < surplus.size(); ++c)
    sum += is_chosen(c) ? surplus[c].total() : 0.;
  sum = space.communicator.sum(sum);
  for (std::size_t c = 0; c < surplus.size() && sum > 0.; ++c)
    if (is_chosen(c))
    {
      surplus[c].along *= target / sum;
      surplus[c].across *= target / sum;
    }
  return sum;
}

/// Where neither solution can follow the waves they may agree, and both be wrong.
std::vector<double> find_unresolved(const Stage &stage)
{
  const std::vector<Cell> &cells = stage.mesh->cells();
  std::vector<double> shares(cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
    if (misses_source(*stage.problem, stage.plan, cells[c], 0.5))
      shares[c] = 1.;
    else if (!cells[c].is_layer() && is_too_coarse(*stage.problem, stage.plan, cells[c], 0.5))
      shares[c] = 1. / static_cast<double>(stage.mesh->total_cell_count());
  return shares;
}
} // namespace

Estimate estimate_error(Stage &stage, const State &state)
{
  const Problem &problem = *stage.problem;
  const Space &space = *state.space;
  Problem stricter = problem;
  stricter.layers = problem.checking_layers;

  // The difference comes out up to fifty times less accurate than its residual.
  const double reduction = (problem.dim == 2 ? 3e-4 : 1e-3) * stage.plan.iteration_factor;
  Estimate estimate;
  State richer = state.enriched(stage.mesh->space(space.degree + 1));
  estimate.is_valid = Equations(stricter, *stage.mesh, space.degree + 1, solver_options(stage))
                          .solve_linear(richer, reduction);
  const Comparison comparison = compare(problem, state, richer);
  if (!std::isfinite(comparison.pressure_difference + comparison.displacement_difference))
    estimate.is_valid = false;
  if (!estimate.is_valid)
  {
    estimate.removable = 1.;
    const double share = 0.5 / static_cast<double>(stage.mesh->total_cell_count());
    estimate.surplus.assign(space.cells->size(), {share, share, {}});
    return estimate;
  }

  std::vector<double> lost;
  std::vector<double> unresolved;
  space.communicator.fail_together(
      [&]
      {
        estimate.surplus = find_surplus(problem, richer);
        lost = find_lost_waves(problem, state, richer);
        unresolved = find_unresolved(stage);
      });
  const double safety = safety_of(problem, space, estimate.surplus);
  const double difference = relative(comparison.pressure_difference, comparison.pressure);
  const double near =
      std::sqrt(difference * difference -
                squared_boundary_echo(problem, state, richer, difference, comparison.pressure));
  const std::shared_ptr<const Field> better =
      make_field(stage, std::make_shared<Problem>(stricter), richer, estimate);
  const double far =
      comparison.is_round_off
          ? 0.
          : far_weight * far_difference(*make_field(stage, state, estimate), *better);
  if (far > near)
  {
    estimate.far_share = 1. - std::pow(near / far, 2);
    spread_outwards(*better, estimate.far_share, estimate.surplus);
  }
  const double in_fluid = safety * std::max(near, far);
  const double in_solid =
      usual_safety * relative(comparison.displacement_difference, comparison.displacement);
  // A solid's error reaches the fluid, but refining the fluid does not help against that.
  const double square = std::pow(std::max(in_fluid, in_solid), 2);
  const double of_solid = std::min(in_solid * in_solid, 0.9 * square);
  scale_to(of_solid, true, problem, space, estimate.surplus);
  estimate.roughness = relative(
      scale_to(square - of_solid, false, problem, space, estimate.surplus), comparison.pressure);

  estimate.features = FeatureErrors(stage.problem, state, comparison.pressure);
  estimate.echo = find_layer_echo(problem, richer, comparison.pressure);
  estimate.is_silent = comparison.pressure == 0. && comparison.displacement == 0.;

  std::vector<double> sums(2);
  for (std::size_t c = 0; c < lost.size(); ++c)
  {
    lost[c] = std::pow(relative(lost[c], comparison.pressure), 2);
    sums[0] += lost[c];
    unresolved[c] += estimate.features.square_of(c);
    sums[1] += unresolved[c];
    Surplus &surplus = estimate.surplus[c];
    const double along = surplus.total() > 0. ? surplus.along / surplus.total() : 0.5;
    surplus.along += along * (lost[c] + unresolved[c]);
    surplus.across += (1. - along) * (lost[c] + unresolved[c]);
  }
  space.communicator.sum(sums);
  estimate.in_solid = in_solid;
  estimate.lost_waves = std::sqrt(sums[0]);
  estimate.removable = std::sqrt(square + sums[0] + sums[1]);
  if (!stage.coarse->deviation_is_guessed)
    estimate.geometry = geometry_error(problem, *stage.coarse, state);
  if (state.formulation == Formulation::amplitude_phase)
    estimate.zero = find_zero(problem, richer);
  return estimate;
}
} // namespace amphase
