#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
/// Finds nearest points on a curve or surface of Gmsh's current model. Gmsh's own search is slow on
/// splines and rough with its built-in kernel, so it is only the fallback of a Gauss-Newton
/// iteration.
class CadProjection
{
public:
  CadProjection(int dimension, int entity);

  /// Forgets the last point. The next ones lie within about `size` of one another.
  void start_element(double size);
  Point operator()(const Point &point);

private:
  Point position(const std::vector<double> &at) const;
  /// Improves `parameters`. Returns false, and leaves them, if it does not converge within bounds.
  bool descend(const Point &point);
  std::vector<double> nearest_sample(const Point &point);

  int dimension;
  int entity;
  std::vector<double> lower;
  std::vector<double> upper;
  /// Parameters and positions on a grid.
  std::vector<double> sample_parameters;
  std::vector<double> sample_positions;
  double element_size = 0.;
  std::vector<double> parameters;
};
} // namespace amphase
