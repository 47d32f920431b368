#pragma once

#include "discretization/range/survival.h"

namespace amphase
{
/// What cells must be like to carry the waves that are left at each distance from a source.
///
/// A wave of the horizontal wavenumber κ is damped by the phase (κ − k₀) L across a cell's length,
/// and dispersed by the phase √(k² − κ²) H across its height. What it gathers of those errors,
/// times what is left of it at any listener further on, must stay within a bound. The carrier's
/// slope k₀ is the one that allows the longest cells.
class RangeNeeds
{
public:
  struct Need
  {
    double carrier_slope = 0.;
    double length = 0.;
    /// For each stratum, how many cells it needs from top to bottom.
    std::vector<double> rows;
  };

  struct Aim
  {
    /// What one wave may be off by, relative to its amplitude at the source.
    double error;
    /// The same where no listener hears it. It is carried there too, or it would count as lost.
    double unheard_error;
    /// The span of the listeners' distances.
    std::array<double, 2> listened;
  };

  RangeNeeds(const Strata &strata, const Problem &problem, const Point &source, unsigned int degree,
             const Aim &aim);

  const Need &at(double distance) const;
  /// Of the waves that travel far.
  double largest_wavenumber() const { return largest_lasting; }
  /// The largest amplitude of any wave that gets so far.
  double strongest_after(double distance) const;

private:
  /// The waves that leave the source at one angle to the horizontal.
  struct Fan
  {
    double angle;
    Survival::Ray ray;
    /// At each of `distances`.
    std::vector<double> amplitudes;
  };

  /// The largest, over where a wave's errors count, of its amplitude over the error allowed; and of
  /// that times the distance, and times the phase that it has turned against the carrier.
  struct Weights
  {
    double local = 0.;
    double by_distance = 0.;
    double by_phase = 0.;
  };

  /// The least and the largest in a stratum.
  using Wavenumbers = std::array<Complex, 2>;

  void survey_media(const Problem &problem, std::size_t home, double range);
  /// Of any interface, within that distance of the source.
  double steepest_slope(double distance) const;
  /// The least that a fan may have at one of `distances`.
  double horizontal_wavenumber(const Fan &fan, std::size_t step) const;
  Weights weights_of(const Fan &fan, std::size_t step) const;
  void add_rows(double horizontal, const Weights &weights, Need &need) const;
  double phase_along(const Weights &weights) const;
  void keep_stable(Need &need) const;
  Need need_at(std::size_t step) const;

  const Strata &strata;
  Point source;
  unsigned int degree;
  Aim aim;

  std::vector<Wavenumbers> wavenumbers;
  /// At the source's place in its stratum, the least along the range; and of any wave that lasts.
  double least_at_source = HUGE_VAL;
  double largest_lasting = 0.;

  /// From the flattest to the steepest.
  std::vector<Fan> fans;
  /// They grow in equal ratios. For each: how much steeper than its ray a wave may be, and the
  /// phase that the flattest and the steepest have turned against the carrier so far.
  std::vector<double> distances;
  std::vector<double> margins;
  std::vector<double> phases;
  std::vector<Need> needs;
};
} // namespace amphase
