#pragma once

#include "geometry/elements/element_mesh.h"

#include <functional>

namespace amphase
{
/// The least-squares fit of a bulge to displacements at fixed points of an edge or face.
class BulgeFit
{
public:
  /// With the powers of each coordinate up to `each`, and of both together up to `degree`.
  BulgeFit(Topology topology, std::vector<Point> points, unsigned int each, unsigned int degree);

  Bulge bulge(const Element &part, std::vector<Point> displacements) const;

  /// In the part's unit coordinates.
  std::vector<Point> points;

private:
  void add_column(std::vector<double> column);

  unsigned int degree;
  /// For each of a bulge's coefficients, whether the fit has it.
  std::vector<bool> is_used;
  std::vector<std::vector<double>> orthonormal;
  std::vector<std::vector<double>> triangular;
};

/// Takes a point to the nearest one on a curve or surface.
using Projection = std::function<Point(const Point &)>;

/// Gives an edge, or a face whose edges are fitted, the bulge that lays it on a curve or surface.
/// The degree rises until the root mean square distance, which is returned, is negligible.
double fit_bulge(ElementMesh &mesh, const Element &part, const Projection &project);
} // namespace amphase
