#include "estimate/orders/order_series.h"

#include "base/limits.h"
#include "base/text.h"
#include "estimate/orders/ring_norms.h"
#include "field/orders/revolved_field.h"
#include "model/azimuth/plane_wave_part.h"
#include "model/azimuth/revolution.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// The shares of the tolerance for the orders that are left out. Those that travel fall so fast
/// that a margin costs next to nothing, and they reach a goal's weakest values.
constexpr double share_for_travelling = 0.1;
constexpr double share_for_clinging = 0.25;

/// Of the orders so far: those whose response stands for the next ones, where patterns cling.
constexpr double recent_share = 0.25;

/// Of the point sources' own squared norm. What the elements add may cancel most of that.
constexpr double share_of_sources = 1e-4;
} // namespace

OrderSeries::OrderSeries(const Discretization &discretization,
                         std::shared_ptr<const Load> given_load)
    : discretization(discretization), load(std::move(given_load)),
      is_symmetric(is_symmetric_about_axis(load->model())), spectrum(discretization, load)
{
  const KnownNorms known = known_norms(*discretization.mesh().space(), *load);
  least_norm = std::max(faintest_scatter * faintest_scatter * known.incident,
                        share_of_sources * known.radiated);
}

std::vector<Harmonic> OrderSeries::patterns(const unsigned int order)
{
  if (has_ended || (is_symmetric && order > 0))
    return {};
  std::vector<Harmonic> found = is_symmetric ? std::vector<Harmonic>() : spectrum.patterns(order);
  // Even a silent load needs a wave.
  if (order == 0 && found.empty() && (is_symmetric || spectrum.share_above(0) == 0.))
    found.emplace_back();
  return found;
}

std::shared_ptr<const Load> OrderSeries::load_of(const Harmonic &pattern) const
{
  return is_symmetric ? load : std::make_shared<Load>(load->part(pattern));
}

void OrderSeries::add(SolvedPart part)
{
  const Harmonic &pattern = part.own.harmonic;
  const Comparison &comparison = part.differences.comparison;
  const double weight = pattern.mean_square();
  differences.add(weight, part.differences);
  squared_norms.push_back(weight * comparison.pressure);
  if (const double share = is_symmetric ? 0. : spectrum.share_of(pattern); share > 0.)
    responses.push_back({pattern.order, weight * comparison.pressure / share,
                         weight * comparison.displacement / share});
  parts.push_back(std::move(part.own));
  richer_parts.push_back(std::move(part.richer));
}

double OrderSeries::rest_above(const unsigned int order, const unsigned int first_counted) const
{
  const double share = spectrum.share_above(order);
  if (share == 0. || responses.empty())
    return share > 0. ? 1. : 0.;
  double in_fluid = 0.;
  double in_solid = 0.;
  for (const Response &response : responses)
    if (response.order >= std::min(first_counted, responses.back().order))
    {
      in_fluid = std::max(in_fluid, response.in_fluid);
      in_solid = std::max(in_solid, response.in_solid);
    }
  const Comparison &sum = differences.comparison;
  return std::max(relative(share * in_fluid, std::max(sum.pressure, least_norm)),
                  relative(share * in_solid, sum.displacement));
}

void OrderSeries::close(const unsigned int order)
{
  if (has_ended || is_symmetric)
  {
    has_ended = true;
    return;
  }
  const SolverInput &input = discretization.input();
  const double last_travelling =
      last_order_at(discretization.problem()->largest_wavenumber * spectrum.radius());
  if (order < last_travelling)
  {
    travelling_rest = std::max(rest_above(order, 0), std::sqrt(spectrum.share_above(order)));
    has_ended = travelling_rest <= share_for_travelling * input.accuracy();
    return;
  }
  travelling_rest = 0.;
  clinging_rest = rest_above(order, static_cast<unsigned int>((1. - recent_share) * order));
  // A coarse mesh overrates what clings, and is not worth more orders than its own error.
  const Comparison &sum = differences.comparison;
  const double allowed =
      std::max(input.settings.tolerance,
               relative(sum.pressure_difference, std::max(sum.pressure, least_norm)));
  const bool is_at_limit = order >= last_travelling + limits::clinging_orders;
  has_ended = is_at_limit || clinging_rest <= share_for_clinging * allowed;
  if (is_at_limit && clinging_rest > allowed)
    throw SolverError("After " + std::to_string(order) +
                      " azimuthal orders, those that are left still make up about " +
                      format_percent(clinging_rest, 2) +
                      " of the field. A source is too near a wall, or boundary data change too "
                      "abruptly with theta. Raise the tolerance, or use Dimension = 3.");
}

Wave OrderSeries::wave_of(const OrderPart &part, const bool is_richer) const
{
  const std::shared_ptr<const Problem> problem =
      discretization.problem()->of_order(part.harmonic.order);
  const std::shared_ptr<const Space> space =
      is_richer ? discretization.mesh().richer_space() : discretization.mesh().space();
  Wave wave = Wave::at_rest(Formulation::pressure,
                            is_richer ? discretization.checking_problem(*problem) : problem,
                            load_of(part.harmonic), space, std::vector<double>(space->node_count));
  wave.amplitude = part.pressure;
  wave.displacement = part.displacement;
  return wave;
}

OrderSeries::Result OrderSeries::finish() &&
{
  const double tolerance = discretization.input().settings.tolerance;
  const std::size_t strongest =
      std::max_element(squared_norms.begin(), squared_norms.end()) - squared_norms.begin();
  Result result{wave_of(parts.at(strongest), false), {}, {}};
  const Wave richer = wave_of(richer_parts[strongest], true);
  if (is_symmetric)
  {
    result.estimate = estimate_from(discretization, contrast_of(result.wave, richer, tolerance));
    return result;
  }

  const double weight = parts[strongest].harmonic.mean_square();
  const auto sum = std::make_shared<OrderSum>(result.wave.space, discretization.problem(), load,
                                              std::move(parts));
  const auto richer_sum = std::make_shared<OrderSum>(richer.space, discretization.problem(), load,
                                                     std::move(richer_parts));
  Comparison &comparison = differences.comparison;
  const double of_elements = comparison.pressure;
  if (!load->known().sources().empty())
    comparison.pressure = squared_norm_of(*richer_sum);
  comparison.is_round_off = comparison.pressure < least_norm && load->known().sources().empty();
  comparison.pressure = comparison.is_round_off ? least_norm : comparison.pressure;
  const double share = of_elements > 0. ? squared_norms[strongest] / of_elements : 1.;

  const unsigned int sectors = sectors_for(*sum);
  Contrast contrast{result.wave,
                    richer,
                    share * comparison.pressure / weight,
                    differences,
                    revolved_field(sum, sectors, tolerance),
                    revolved_field(richer_sum, sectors, tolerance)};
  contrast.travelling_rest = travelling_rest;
  contrast.clinging_rest = clinging_rest;
  result.estimate = estimate_from(discretization, contrast);
  if (load->model().exact_solution)
    result.true_error = true_error_of(*sum);
  return result;
}
} // namespace amphase
