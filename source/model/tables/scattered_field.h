#pragma once

#include "model/tables/point_index.h"

#include <optional>
#include <unordered_map>

namespace amphase
{
/// Interpolates values at distinct points of a curve or surface by the modified Shepard method
/// (Franke and Nielson 1980, Renka 1988): f = Σ wⱼQⱼ / Σ wⱼ over the nearest points, where Qⱼ is a
/// least-squares quadratic through point j, and wⱼ = ((R − dⱼ)/dⱼ)² at the distance dⱼ < R.
class ScatteredField
{
public:
  ScatteredField(std::vector<Point> points, std::vector<ComplexVector> values, Dimension dimension);

  /// Nothing if the position is further from the points than they are from their neighbours.
  std::optional<ComplexVector> at(const Point &position) const;

private:
  /// The monomials of degree one and two.
  static constexpr std::size_t term_count = 9;

  struct Fit
  {
    /// The distance to the furthest point that the fit used.
    double radius = 0.;
    std::array<ComplexVector, term_count> coefficients;
  };

  const Fit &fit_through(std::size_t point) const;

  std::vector<Point> points;
  std::vector<ComplexVector> values;
  PointIndex index;
  unsigned int fitted_points;
  unsigned int blended_points;
  /// Made on demand, since a rank sees only its part of the boundary.
  mutable std::unordered_map<std::size_t, Fit> fits;
};
} // namespace amphase
