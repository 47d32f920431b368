#include "discretization/range/range_needs.h"

#include "discretization/wave_sizing.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr unsigned int angle_count = 200;
/// From one distance at which the needs are found to the next.
constexpr double distance_ratio = 1.1;
/// Along and across each stratum, for the range of its wavenumbers.
constexpr unsigned int medium_samples = 32;
constexpr unsigned int slope_samples = 400;
/// In nepers over the whole range: a stratum that loses more carries no wave of its own.
constexpr double most_loss = 5.;
/// A wave is no ray, and spreads by about this many times √(λ / r) radians.
constexpr double fresnel_margin = 1.;
/// Near the source its field is no sum of plane waves. Cells are at most this many wavelengths
/// long, and this share of their distance more.
constexpr double first_length = 1.;
constexpr double growth = 0.3;
/// Upwinding damps a wave by about this many times the phase error of Galerkin's method.
constexpr double upwind_penalty = 3.;

/// The phase across a cell with which a wave stays within an error, after so many radians of
/// travel. These are the leading terms of the errors that `WaveSizing` describes.
double phase_within(const unsigned int degree, const double error, const double path)
{
  const double ratio = std::tgamma(degree + 1.) / std::tgamma(2. * degree + 1.);
  const double local = ratio / (2. * (2. * degree + 1.) * std::sqrt(2. * degree + 3.));
  const double dispersion = path * ratio * ratio / (4. * degree + 2.);
  return std::min({longest_phase(degree), std::pow(error / local, 1. / (degree + 1.)),
                   std::pow(error / dispersion, 0.5 / degree)});
}
} // namespace

RangeNeeds::RangeNeeds(const Strata &strata, const Problem &problem, const Point &source,
                       const unsigned int degree, const double error)
    : strata(strata), source(source), degree(degree), error(error)
{
  const Survival survival(strata, problem, source);
  for (unsigned int i = 1; i <= angle_count; ++i)
  {
    const double angle = 0.5 * pi * std::pow(1. * i / angle_count, 2);
    samples.push_back({angle, survival.ray_of(survival.wavenumber_at_source() * std::cos(angle))});
  }

  const std::vector<double> &breaks = strata.interfaces().breaks;
  const double range = std::max(breaks.back() - source[0], source[0] - breaks.front());
  const std::size_t home = survival.source_stratum();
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

  for (distances = {2. * pi / largest_lasting}; distances.back() < range;)
    distances.push_back(distance_ratio * distances.back());
  for (const double distance : distances)
    needs.push_back(need_at(distance));
}

const RangeNeeds::Need &RangeNeeds::at(const double distance) const
{
  const auto after = std::upper_bound(distances.begin() + 1, distances.end(), distance);
  return needs[after - 1 - distances.begin()];
}

double RangeNeeds::strongest_after(const double distance) const
{
  double strongest = 0.;
  for (const Sample &sample : samples)
    strongest = std::max(strongest, sample.ray.amplitude_after(distance));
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

RangeNeeds::Need RangeNeeds::need_at(const double distance) const
{
  const double wavelength = 2. * pi / largest_lasting;
  const double margin = fresnel_margin * std::sqrt(wavelength / distance) +
                        2. * std::atan(steepest_slope((1. + growth) * distance_ratio * distance));
  Need need{0., first_length * wavelength + growth * distance,
            std::vector<double>(wavenumbers.size())};
  const auto add_rows = [&](const double horizontal, const double allowed)
  {
    for (std::size_t s = 0; s < wavenumbers.size(); ++s)
      for (const Complex wavenumber : wavenumbers[s])
      {
        const Complex vertical = std::sqrt(wavenumber * wavenumber - horizontal * horizontal);
        // A wave that fades gathers no phase.
        const double way = std::min(distance, -1. / std::min(-1e-300, wavenumber.imag()));
        const double path = way * std::pow(vertical.real(), 2) / wavenumber.real();
        need.rows[s] = std::max(need.rows[s], strata.thicknesses()[s] * std::abs(vertical) /
                                                  phase_within(degree, allowed, path));
      }
  };
  const auto phase_along = [&](const double detuning, const double allowed)
  { return phase_within(degree, allowed, upwind_penalty * detuning * distance); };

  // The fastest wave is the strongest, and sets the carrier with whichever wave is tightest.
  double flattest_phase = phase_along(0., error);
  add_rows(largest_lasting, error);
  for (const Sample &sample : samples)
    if (const double amplitude = sample.ray.amplitude_after(distance);
        amplitude > error || &sample == samples.data())
    {
      const double allowed = error / std::max(error, amplitude);
      const double horizontal =
          least_at_source * std::cos(std::min(0.5 * pi, sample.angle + margin));
      const double band = largest_lasting - horizontal;
      const double own = phase_along(0.5 * band, error);
      if (const double length = (own + phase_along(0.5 * band, allowed)) / band;
          length < need.length)
      {
        need.length = length;
        flattest_phase = own;
      }
      need.carrier_slope = largest_lasting - 0.5 * band;
      add_rows(horizontal, allowed);
    }
  need.carrier_slope = std::max(need.carrier_slope, largest_lasting - flattest_phase / need.length);
  return need;
}
} // namespace amphase
