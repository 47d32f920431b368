#pragma once

#include "geometry/strata/strata.h"
#include "problem/problem.h"

namespace amphase
{
/// What is left of the waves of one horizontal wavenumber after some distance from a source, in
/// strata that are everywhere as they are there. The waves follow rays in the source's stratum, and
/// at its borders keep the plane-wave reflection factor of all that lies beyond.
class Survival
{
public:
  Survival(const Strata &strata, const Problem &problem, const Point &source);

  struct Ray
  {
    /// Against a wave that loses nothing.
    double amplitude_after(double distance) const;

    /// For the upper and the lower end of its way: the distance from the source, and what it keeps.
    std::array<double, 2> distances{};
    std::array<double, 2> factors{{1., 1.}};
    /// How far it may go in the other strata before it is gone from them.
    double lag = 0.;
    /// In nepers for each metre.
    double attenuation = 0.;
  };

  Ray ray_of(double horizontal_wavenumber) const;

  double wavenumber_at_source() const { return slabs[source_slab].medium.wavenumber.real(); }
  std::size_t source_stratum() const { return slabs[source_slab].stratum; }

private:
  /// A part of a stratum that is taken to be uniform.
  struct Slab
  {
    std::size_t stratum;
    double thickness;
    MediumValue medium;
  };

  /// (∂p/∂n) / ρp outward, at the top or the bottom.
  Complex admittance_of_end(unsigned int side, double horizontal_wavenumber) const;
  void trace(unsigned int side, double horizontal_wavenumber, Ray &ray) const;

  const Problem &problem;
  std::array<BoundaryPoint, 2> ends;
  /// From the top down.
  std::vector<Slab> slabs;
  std::size_t source_slab = 0;
  /// How much of that lies above the source.
  double share_above = 0.;
};
} // namespace amphase
