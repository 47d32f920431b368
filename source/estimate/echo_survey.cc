#include "estimate/echo_survey.h"

#include "base/no_value.h"
#include "base/sum_over_ranks.h"
#include "field/exterior/echo_meter.h"
#include "field/sampler.h"
#include "field/value_errors.h"
#include "model/incident_waves/plane.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// An echo's terms fall as Jₘ² does: steadily, from this many cube roots beyond kr sin a on. The
/// series ends there, with a term below a share of the tolerance.
constexpr double steady_beyond = 1.5;
constexpr double share_for_last_term = 0.03;

/// Of the squared error: what the solids and the fluid each keep at least.
constexpr double least_share = 0.1;

double share_of_solids(const Comparison &comparison)
{
  if (comparison.displacement_difference == 0.)
    return 0.;
  const double in_solid = comparison.displacement_difference / comparison.displacement;
  const double in_fluid =
      std::pow(relative(comparison.pressure_difference, comparison.pressure), 2);
  return std::clamp(in_solid / (in_solid + in_fluid), least_share, 1. - least_share);
}

/// The norms only divide the error between solids and the fluid, and cost as much as a solve.
Differences cheap_differences(Wave wave, Wave richer)
{
  wave.load = richer.load = std::make_shared<Load>(wave.load->without_known_field());
  return {wave.displacement.empty() ? Comparison() : compare(wave, richer),
          find_surplus(*wave.problem, richer),
          {}};
}
} // namespace

bool comes_from_behind(const Point &direction, const Surroundings &surroundings)
{
  return std::any_of(surroundings.mirrors.begin(), surroundings.mirrors.end(),
                     [&](const Mirror &mirror) {
                       return !mirror.is_symmetry && is_behind(-dot(direction, mirror.normal), 1.);
                     });
}

void require_far_field(const Surroundings &surroundings)
{
  if (!surroundings.obstacle.empty())
    throw InputError("Incident wave/Aspect angles: the far field cannot be found, since " +
                     surroundings.obstacle + ".");
}

std::vector<double> relative_errors(const std::vector<Echo> &echoes, const double dynamic_range)
{
  std::vector<Complex> values(echoes.size());
  std::transform(echoes.begin(), echoes.end(), values.begin(), std::mem_fn(&Echo::value));
  std::vector<double> errors = scales_of(values, dynamic_range);
  for (std::size_t a = 0; a < errors.size(); ++a)
    errors[a] = errors[a] > 0. ? echoes[a].error / errors[a] : 0.;
  return errors;
}

EchoSurvey::EchoSurvey(const Discretization &discretization, const std::optional<double> radius)
    : discretization(discretization), has_orders(radius.has_value())
{
  const Load &whole = *discretization.load();
  discretization.input().communicator.fail_together(
      [&]
      {
        require_far_field(whole.surroundings());
        for (const double angle : whole.model().aspect_angles)
        {
          const Point direction = direction_at_aspect(angle);
          Aspect &aspect = aspects.emplace_back();
          aspect.load =
              std::make_shared<Load>(discretization.load_with(unit_wave_at_aspect(angle)));
          aspect.reach =
              std::abs(whole.known().background().wavenumber * direction[0]) * radius.value_or(0.);
          aspect.is_hidden = comes_from_behind(direction, whole.surroundings());
          aspect.is_open = !aspect.is_hidden;
        }
      });
}

std::size_t EchoSurvey::count_open(const unsigned int order) const
{
  return std::count_if(aspects.begin(), aspects.end(),
                       [&](const Aspect &aspect) { return aspect.needs(order); });
}

std::vector<EchoSurvey::Term> EchoSurvey::solve(const unsigned int order, const Solve &solve_loads)
{
  const Harmonic pattern{order};
  const double weight = pattern.mean_square();
  std::vector<Term> terms(aspects.size());
  Loads loads;
  std::vector<std::size_t> indices;
  for (std::size_t a = 0; a < aspects.size(); ++a)
    if (aspects[a].needs(order))
    {
      loads.push_back(has_orders ? std::make_shared<Load>(aspects[a].load->part(pattern))
                                 : aspects[a].load);
      indices.push_back(a);
    }
  std::vector<EchoMeter> meters;
  solve_loads(
      loads,
      [&](const std::size_t i, Wave wave, Wave richer)
      {
        if (meters.empty())
          meters = {EchoMeter(wave), EchoMeter(richer)};
        terms[indices[i]] = {weight * meters[0].echo_of(wave), weight * meters[1].echo_of(richer)};
        aspects[indices[i]].differences.add(weight,
                                            cheap_differences(std::move(wave), std::move(richer)));
      });
  return terms;
}

void EchoSurvey::add(const unsigned int order, const std::vector<Term> &terms)
{
  std::vector<Complex> sums;
  for (std::size_t a = 0; a < aspects.size(); ++a)
  {
    aspects[a].sum.value += terms[a].value;
    sums.push_back(aspects[a].sum.better += terms[a].better);
  }
  const SolverInput &input = discretization.input();
  const std::vector<double> scales = scales_of(sums, input.settings.goal.dynamic_range);
  const double allowed =
      share_for_last_term * (input.settings.cycles ? input.accuracy() : input.settings.tolerance);
  for (std::size_t a = 0; a < aspects.size(); ++a)
    if (Aspect &aspect = aspects[a]; aspect.is_open)
    {
      aspect.rest = aspect.reach > 0. ? std::abs(terms[a].better) : 0.;
      aspect.is_open =
          aspect.reach > 0. && (order < aspect.reach + steady_beyond * std::cbrt(aspect.reach) ||
                                aspect.rest > allowed * scales[a]);
    }
}

std::vector<Surplus> EchoSurvey::shares_of(const std::vector<double> &errors,
                                           const Communicator &solvers) const
{
  // For each aspect and all orders: the norms, and the surplus of the fluid and of the solids.
  const Cells &cells = discretization.cells();
  const auto kind_of = [&](const std::size_t c) { return cells[c].zone == Zone::solid ? 1 : 0; };
  std::vector<std::array<double, 2>> totals(aspects.size());
  std::vector<std::array<double, 4>> norms;
  for (std::size_t a = 0; a < aspects.size(); ++a)
  {
    const auto &[comparison, surplus, skipped] = aspects[a].differences;
    norms.push_back({{comparison.pressure, comparison.pressure_difference, comparison.displacement,
                      comparison.displacement_difference}});
    for (std::size_t c = 0; c < surplus.size(); ++c)
      totals[a][kind_of(c)] += surplus[c].total();
  }
  sum_over_ranks(discretization.input().communicator, totals);
  sum_over_ranks(solvers, totals);
  sum_over_ranks(solvers, norms);

  std::vector<Surplus> own(cells.size());
  for (std::size_t a = 0; a < aspects.size(); ++a)
  {
    const double of_solids = share_of_solids({norms[a][0], norms[a][1], norms[a][2], norms[a][3]});
    const std::vector<Surplus> &surplus = aspects[a].differences.surplus;
    for (std::size_t c = 0; c < surplus.size(); ++c)
      if (const double total = totals[a][kind_of(c)]; total > 0.)
        own[c].add(errors[a] * errors[a] * (kind_of(c) == 1 ? of_solids : 1. - of_solids) / total,
                   surplus[c]);
  }
  const std::vector<Surplus> of_all = solvers.all_gather(own);
  std::vector<Surplus> shares(cells.size());
  for (std::size_t i = 0; i < of_all.size(); ++i)
    shares[i % shares.size()].add(1., of_all[i]);
  return shares;
}

EchoSurvey::Result EchoSurvey::finish(const Estimate &shown, const Communicator &solvers) const
{
  Result result{{}, shown};
  if (!shown.uncertainty)
  {
    for (const Aspect &aspect : aspects)
      result.echoes.push_back({aspect.is_hidden ? Complex(no_value, no_value) : aspect.sum.value,
                               std::abs(aspect.sum.value)});
    return result;
  }

  const Problem &problem = *discretization.problem();
  const double strength =
      std::abs(problem.model.incident_wave
                   ->at({}, problem.frequency, discretization.load()->known().background())
                   .pressure);
  const double stray_share = std::pow(sphere_round_open_faces(*shown.field).radius,
                                      problem.dimension == Dimension::planar ? 0.5 : 1.) /
                             strength;
  // Refinement does not lower the geometry's error, and the shown wave's orders are its own.
  Uncertainty whole = *shown.uncertainty;
  whole.lost_pressure = 0.;
  Uncertainty removable = whole;
  removable.shared_error =
      std::sqrt(std::max(0., std::pow(whole.shared_error, 2) - std::pow(shown.error.geometry, 2)));
  const auto echoes_with = [&](const Uncertainty &uncertainty)
  {
    std::vector<Echo> echoes;
    for (const Aspect &aspect : aspects)
      echoes.push_back(
          aspect.is_hidden
              ? Echo{{no_value, no_value}, no_value}
              : Echo{aspect.sum.value,
                     std::hypot(ComparedValue{aspect.sum.value, aspect.sum.better, stray_share}
                                    .error(uncertainty),
                                aspect.rest)});
    return echoes;
  };
  result.echoes = echoes_with(whole);
  const std::vector<double> errors =
      relative_errors(echoes_with(removable), discretization.input().settings.goal.dynamic_range);

  Estimate &estimate = result.estimate;
  estimate.error.removable = *std::max_element(errors.begin(), errors.end());
  estimate.rate = Estimate::rate_of_goals;
  estimate.surplus = shares_of(errors, solvers);
  // The worst echo feels the layers as much more strongly as it feels any other error.
  if (shown.error.removable > 0.)
    estimate.error.echo.error *= std::max(1., estimate.error.removable / shown.error.removable);
  return result;
}
} // namespace amphase
