#pragma once

#include "equations/wave.h"
#include "problem/features/features.h"

namespace amphase
{
/// The relative error from the parts of the media and the boundary data that the cells cannot
/// hold. Two solutions that both step over a sheet agree, and two that place a jump wrongly may.
class FeatureErrors
{
public:
  /// Knows of none.
  FeatureErrors() = default;
  /// `squared_norm` is that of the field. Collective.
  FeatureErrors(const Wave &wave, double squared_norm);

  /// From the media, and from the boundaries.
  double in_media() const { return std::sqrt(media_square); }
  double on_boundaries() const { return boundary_sum; }
  /// A cell's part of the squares of those two.
  double square_of(const std::size_t cell) const { return problem ? cell_squares[cell] : 0.; }

  /// A piece's part of the square of `in_media`. A sheet whose thickness is off by t sends out
  /// waves of the amplitude (|∇p / ρ| t_ρ + |p ρ / k| t_{k²/ρ}) / 2, which fill a typical path.
  double square_in_medium(std::size_t cell, const Piece &piece) const;
  /// A piece's part of `on_boundaries`: the misfit that is left by the nodes of a prescribed value,
  /// or by the quadrature of any other datum.
  double part_on_boundary(const Piece &piece) const;

private:
  /// The factors on the squared roughness of a cell's density and compliance.
  using Weights = std::array<double, 2>;

  void weigh_cells(const Wave &wave);

  std::shared_ptr<const Problem> problem;
  std::shared_ptr<const Load> load;
  std::vector<Weights> weights;
  std::vector<double> cell_squares;
  double media_square = 0.;
  double boundary_sum = 0.;
};
} // namespace amphase
