#pragma once

#include "discretization/range/survival.h"

namespace amphase
{
/// What cells must be like to carry the waves that are left at each distance from a source.
///
/// A wave of the horizontal wavenumber κ and the amplitude s may be off by error / s. That bounds
/// the phase (κ − k₀) L across a cell's length, and √(k² − κ²) H across its height. The carrier's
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

  RangeNeeds(const Strata &strata, const Problem &problem, const Point &source, unsigned int degree,
             double error);

  const Need &at(double distance) const;
  /// The largest amplitude of any wave that gets so far.
  double strongest_after(double distance) const;

private:
  struct Sample
  {
    /// Between the ray and the horizontal, at the source.
    double angle;
    Survival::Ray ray;
  };

  /// The least and the largest in a stratum.
  using Wavenumbers = std::array<Complex, 2>;

  Need need_at(double distance) const;
  /// Of any interface, within that distance of the source.
  double steepest_slope(double distance) const;

  const Strata &strata;
  Point source;
  unsigned int degree;
  double error;
  std::vector<Sample> samples;
  std::vector<Wavenumbers> wavenumbers;
  /// At the source's place in its stratum, the least along the range; and of any wave that lasts.
  double least_at_source = HUGE_VAL;
  double largest_lasting = 0.;
  std::vector<double> distances;
  std::vector<Need> needs;
};
} // namespace amphase
