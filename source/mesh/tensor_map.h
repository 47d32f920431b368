#pragma once

#include "solver/layout.h"

namespace amphase
{
/// A linear map of the values on a line of points, applied along the directions of a cell.
class TensorMap
{
public:
  /// Interpolates from some points of [0, 1] to others.
  TensorMap(unsigned int dim, const std::vector<double> &from, const std::vector<double> &to);
  /// From values to the interpolant's derivatives at the same points.
  static TensorMap derivative(unsigned int dim, const std::vector<double> &points);

  /// Along every direction.
  template <typename Value>
  void apply(const std::vector<Value> &source, std::vector<Value> &result,
             Sense sense = Sense::forward) const;
  /// Along one; for a map between equally many points.
  void apply_along(unsigned int direction, const Vector &source, Vector &result,
                   Sense sense = Sense::forward) const;

private:
  void transpose();

  unsigned int dim;
  std::size_t columns;
  std::size_t rows;
  /// Row by row, in each sense.
  std::array<std::vector<double>, 2> tables;
};
} // namespace amphase
