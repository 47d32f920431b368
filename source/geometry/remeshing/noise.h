#pragma once

#include "geometry/surface/adjacency.h"

namespace amphase
{
/// What is typical of the facets that cover most of a surface. Both are zero if those are large.
struct Noise
{
  /// The root mean square distance of the vertices from a quadric through their neighbours.
  double height = 0.;
  /// Of a facet.
  double width = 0.;
};

Noise measure_noise(const FacetedSurface &surface, const Adjacency &adjacency);
} // namespace amphase
