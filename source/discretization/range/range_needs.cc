#include "discretization/range/range_needs.h"

#include "discretization/wave_sizing.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr unsigned int fan_count = 120;
/// From one distance at which the needs are found to the next.
constexpr double distance_ratio = 1.1;
/// Along and across each stratum, for the range of its wavenumbers.
constexpr unsigned int medium_samples = 32;
constexpr unsigned int slope_samples = 400;
/// In nepers over the whole range: a stratum that loses more carries no wave of its own.
constexpr double most_loss = 5.;
/// Near the source its field is no sum of plane waves. Cells are at most this many wavelengths
/// long, and this share of their distance more.
constexpr double first_length = 1.;
constexpr double growth = 0.3;
/// Against the damping of discontinuous elements with as many nodes, as measured for Pekeris's
/// guide.
constexpr double damping_share = 2.5;
/// The steepest wave of a fan sets the rows, and most are flatter.
constexpr double share_across = 0.7;

/// In radians for each degree: the most phase of an envelope's wave that a column does not damp,
/// and the most of k times a row's height that is stable whatever the column.
constexpr double carried_phase = 1.4;
constexpr double always_stable = 1.35;

/// p! / (2p)!
double ratio_of_factorials(const double degree)
{
  return std::tgamma(degree + 1.) / std::tgamma(2. * degree + 1.);
}

/// The phase across a cell at which a wave's first Legendre mode beyond the degree is 1 / weight.
double phase_within_cell(const unsigned int degree, const double weight)
{
  const double mode =
      ratio_of_factorials(degree) / (2. * (2. * degree + 1.) * std::sqrt(2. * degree + 3.));
  return std::min(longest_phase(degree), std::pow(weight * mode, -1. / (degree + 1.)));
}
} // namespace

RangeNeeds::RangeNeeds(const Strata &strata, const Problem &problem, const Point &source,
                       const unsigned int degree, const Aim &aim)
    : strata(strata), source(source), degree(degree), aim(aim)
{
  const Survival survival(strata, problem, source);
  const std::vector<double> &breaks = strata.interfaces().breaks;
  const double range = std::max(breaks.back() - source[0], source[0] - breaks.front());
  survey_media(problem, survival.source_stratum(), range);
  const double wavelength = 2. * pi / largest_lasting;
  for (distances = {wavelength}; distances.back() < range;)
    distances.push_back(distance_ratio * distances.back());
  for (unsigned int i = 1; i <= fan_count; ++i)
  {
    const double angle = 0.5 * pi * std::pow(1. * i / fan_count, 2);
    Fan &fan = fans.emplace_back(
        Fan{angle, survival.ray_of(survival.wavenumber_at_source() * std::cos(angle)), {}});
    for (const double distance : distances)
      fan.amplitudes.push_back(fan.ray.amplitude_after(distance));
  }

  double phase = 0.;
  for (std::size_t step = 0; step < distances.size(); ++step)
  {
    // A wave is no ray, and spreads over a Fresnel zone. Each slope turns it by twice its angle.
    const double distance = distances[step];
    margins.push_back(std::sqrt(wavelength / distance) +
                      2. * std::atan(steepest_slope((1. + growth) * distance_ratio * distance)));
    const auto steepest =
        std::find_if(fans.rbegin(), fans.rend() - 1,
                     [&](const Fan &fan) { return fan.amplitudes[step] > aim.error; });
    phase += 0.5 * (largest_lasting - horizontal_wavenumber(*steepest, step)) *
             (distance_ratio - 1.) * distance;
    phases.push_back(phase);
  }
  for (std::size_t step = 0; step < distances.size(); ++step)
    needs.push_back(need_at(step));
}

void RangeNeeds::survey_media(const Problem &problem, const std::size_t home, const double range)
{
  const std::vector<double> &breaks = strata.interfaces().breaks;
  const std::vector<double> at_source = strata.interfaces().heights_at(source[0]);
  const double source_depth = at_source[home] - source[1];
  wavenumbers.assign(strata.regions().size(), {{HUGE_VAL, 0.}});
  for (unsigned int i = 0; i <= medium_samples; ++i)
  {
    const double x = breaks.front() + (breaks.back() - breaks.front()) * i / medium_samples;
    const std::vector<double> heights = strata.interfaces().heights_at(x);
    const auto wavenumber = [&](const std::size_t s, const double y) {
      return problem.medium(strata.regions()[s], {x, y}).wavenumber;
    };
    least_at_source = std::min(
        least_at_source,
        wavenumber(home, std::max(heights[home] - source_depth, heights[home + 1])).real());
    for (std::size_t s = 0; s < wavenumbers.size(); ++s)
      for (unsigned int j = 0; j <= medium_samples; ++j)
      {
        const Complex own =
            wavenumber(s, heights[s] + (heights[s + 1] - heights[s]) * j / medium_samples);
        auto &[least, largest] = wavenumbers[s];
        least = own.real() < least.real() ? own : least;
        largest = own.real() > largest.real() ? own : largest;
        if (s == home || -own.imag() * range < most_loss)
          largest_lasting = std::max(largest_lasting, own.real());
      }
  }
}

const RangeNeeds::Need &RangeNeeds::at(const double distance) const
{
  const auto after = std::upper_bound(distances.begin() + 1, distances.end(), distance);
  return needs[after - 1 - distances.begin()];
}

double RangeNeeds::strongest_after(const double distance) const
{
  double strongest = 0.;
  for (const Fan &fan : fans)
    strongest = std::max(strongest, fan.ray.amplitude_after(distance));
  return strongest;
}

double RangeNeeds::steepest_slope(const double distance) const
{
  const Interfaces &interfaces = strata.interfaces();
  const double first = std::max(interfaces.breaks.front(), source[0] - distance);
  const double step =
      (std::min(interfaces.breaks.back(), source[0] + distance) - first) / slope_samples;
  double steepest = 0.;
  std::vector<double> before = interfaces.heights_at(first);
  for (unsigned int i = 1; i <= slope_samples; ++i)
  {
    const std::vector<double> heights = interfaces.heights_at(first + i * step);
    for (std::size_t h = 0; h < heights.size(); ++h)
      steepest = std::max(steepest, std::abs(heights[h] - before[h]) / step);
    before = heights;
  }
  return steepest;
}

double RangeNeeds::horizontal_wavenumber(const Fan &fan, const std::size_t step) const
{
  return least_at_source * std::cos(std::min(0.5 * pi, fan.angle + margins[step]));
}

RangeNeeds::Weights RangeNeeds::weights_of(const Fan &fan, const std::size_t step) const
{
  const auto is_listened = [&](const std::size_t at)
  {
    return distance_ratio * distances[at] >= aim.listened[0] &&
           distances[at] <= distance_ratio * aim.listened[1];
  };
  Weights weights;
  for (std::size_t later = step; later < distances.size(); ++later)
  {
    const double weight = std::max(aim.error, fan.amplitudes[later]) /
                          (is_listened(later) ? aim.error : aim.unheard_error);
    if (later > step && fan.amplitudes[later] < aim.error)
      break;
    if (later == step)
      weights.local = weight;
    weights.by_distance = std::max(weights.by_distance, weight * distances[later]);
    weights.by_phase = std::max(weights.by_phase, weight * phases[later]);
  }
  return weights;
}

/// Galerkin's phase error for each radian is (p!/(2p)!)² (kH)²ᵖ / (4p + 2), as in `WaveSizing`.
void RangeNeeds::add_rows(const double horizontal, const Weights &weights, Need &need) const
{
  for (std::size_t s = 0; s < wavenumbers.size(); ++s)
    for (const Complex wavenumber : wavenumbers[s])
    {
      const Complex vertical = std::sqrt(wavenumber * wavenumber - horizontal * horizontal);
      // A wave that fades gathers no more phase.
      const double way = std::min(weights.by_distance, weights.local / std::abs(wavenumber.imag()));
      const double dispersion = share_across * way * std::pow(vertical.real(), 2) /
                                wavenumber.real() * std::pow(ratio_of_factorials(degree), 2) /
                                (4. * degree + 2.);
      const double phase =
          std::min(phase_within_cell(degree, weights.local), std::pow(dispersion, -0.5 / degree));
      need.rows[s] = std::max(need.rows[s], strata.thicknesses()[s] * std::abs(vertical) / phase);
    }
}

/// Upwinded discontinuous elements of degree p − 1 lose ((p − 1)!/(2p − 1)!)² z²ᵖ / 2 in a cell of
/// z radians (Ainsworth, J. Comput. Phys. 198, 106, 2004).
double RangeNeeds::phase_along(const Weights &weights) const
{
  const double damping =
      damping_share * weights.by_phase * 2. * std::pow(ratio_of_factorials(degree), 2);
  return std::min(phase_within_cell(degree, weights.local),
                  std::pow(damping, -1. / (2. * degree - 1.)));
}

RangeNeeds::Need RangeNeeds::need_at(const std::size_t step) const
{
  Need need{0., first_length * distances[0] + growth * distances[step],
            std::vector<double>(wavenumbers.size())};
  // The flattest wave that lasts sets the carrier, with whichever other is tightest.
  Weights flattest = weights_of(fans[0], step);
  double band = 0.;
  std::vector<std::pair<double, Weights>> waves;
  for (const Fan &fan : fans)
    if (fan.amplitudes[step] > aim.error || &fan == fans.data())
    {
      const auto &[horizontal, weights] =
          waves.emplace_back(horizontal_wavenumber(fan, step), weights_of(fan, step));
      flattest = weights.by_phase > flattest.by_phase ? weights : flattest;
      band = largest_lasting - horizontal;
      add_rows(horizontal, weights, need);
    }
  add_rows(largest_lasting, flattest, need);
  const double own = phase_along(flattest);
  for (const auto &[horizontal, weights] : waves)
    need.length =
        std::min(need.length, (own + phase_along(weights)) / (largest_lasting - horizontal));
  need.carrier_slope = largest_lasting - std::min(0.5 * band, own / need.length);
  keep_stable(need);
  return need;
}

/// Upwinding amplifies a wave that the columns carry and the rows do not resolve, by up to a
/// neper in each column. The limits are from the roots of the equations on a uniform mesh.
void RangeNeeds::keep_stable(Need &need) const
{
  const double horizontal = std::max(0., need.carrier_slope - carried_phase * degree / need.length);
  for (std::size_t s = 0; s < wavenumbers.size(); ++s)
    if (const double wavenumber = wavenumbers[s][1].real(); wavenumber > horizontal)
    {
      const double vertical = std::sqrt(wavenumber * wavenumber - horizontal * horizontal);
      need.rows[s] =
          std::max(need.rows[s], strata.thicknesses()[s] *
                                     std::min(vertical, wavenumber / always_stable) / degree);
    }
}
} // namespace amphase
