#pragma once

#include "model/azimuth/ring_spectrum.h"

#include <amphase/model/boundary_condition.h>

#include <memory>

namespace amphase
{
/// What drives a condition: its pressure or its source as the first component, or a solid's
/// traction or, if it is held, its displacement.
ComplexVector datum_of(const BoundaryCondition &condition, const BoundaryPoint &point);

/// A condition that is another but for its datum. The three kinds that have one derive from this.
struct Derivation
{
  virtual ~Derivation() = default;

  std::shared_ptr<const BoundaryCondition> original;

  /// Empty for none.
  std::function<ComplexVector(const BoundaryPoint &)> datum;

  /// Where the original is asked for all else; if empty, at the same point.
  std::function<BoundaryPoint(const BoundaryPoint &)> place;

  /// Those of the original's datum, if that varies round the axis.
  std::shared_ptr<RingSpectra> spectra;
};

/// A layer is returned as it is.
std::shared_ptr<const BoundaryCondition> derive(const Derivation &derivation);

/// The same wall, with nothing that drives it.
std::shared_ptr<const BoundaryCondition>
silenced(const std::shared_ptr<const BoundaryCondition> &condition);
} // namespace amphase
