#pragma once

#include "geometry/elements/element_mesh.h"

namespace amphase
{
/// An element's Jacobian on a lattice of points, relative to that of its straight-sided map. Adding
/// `shift` times the bubble of one part to the map changes the Jacobian linearly in `shift`.
class JacobianSamples
{
public:
  struct Response
  {
    double value = 0.;
    Point per_shift;
  };

  JacobianSamples(const ElementMesh &mesh, const Element &element);

  /// Not positive if the element is folded.
  double least() const;
  /// Appends each sample's response to shifting the part with this mask.
  void add_responses(unsigned int mask, std::vector<Response> &responses) const;
  void apply(unsigned int mask, const Point &shift);

private:
  Topology topology;
  double straight_jacobian = 0.;
  std::vector<std::array<Point, 3>> slopes;
};
} // namespace amphase
