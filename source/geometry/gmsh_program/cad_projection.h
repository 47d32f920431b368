#pragma once

#include "geometry/gmsh_program/entities.h"

#include <optional>

namespace amphase
{
/// Moves `trial`, within `box`, to the nearest point on a curve or surface, by the Gauss-Newton
/// method. Returns false if it does not converge, or not within half of `size` from `point`.
bool descend(int dimension, int entity, const ParameterBox &box, const Point &point, double size,
             Parameters &trial);

/// Finds nearest points on a curve or surface of Gmsh's current model. Gmsh's own search is slow on
/// splines and rough with its built-in kernel, so it is only the fallback of `descend`.
class CadProjection
{
public:
  CadProjection(int dimension, int entity);

  /// For a curve. Gmsh also calls a polygon a line.
  bool is_straight() const;

  /// Forgets the last point. The next ones lie within about `size` of one another.
  void start_element(double size);
  /// Keeps the element's points on one smooth patch, or on a crease if `patch` has no width.
  void confine(const ParameterBox &patch, const std::vector<Parameters> &corners);
  Point operator()(const Point &point);

private:
  Parameters nearest_sample(const Point &point) const;

  int dimension;
  int entity;
  ParameterBox bounds;
  bool is_confined = false;
  /// Parameters and positions on a grid, or within the element if that is confined.
  std::vector<double> sample_parameters;
  std::vector<double> sample_positions;
  double element_size = 0.;
  std::optional<Parameters> last;
};
} // namespace amphase
