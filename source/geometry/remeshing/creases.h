#pragma once

#include "geometry/surface/adjacency.h"

namespace amphase
{
/// Tells the edges and corners of a body from those that only its facets have.
class CreaseRule
{
public:
  /// `deviation` is how far a smooth mesh may lie from the facets.
  CreaseRule(const FacetedSurface &surface, const Adjacency &adjacency, double deviation);

  /// For each triangle, whether each side must be kept: it is a border, lies between patches or CAD
  /// faces, or is a kink in the shape.
  std::vector<std::array<bool, 3>> creases() const;
  /// Whether a line of facets' edges has a corner between two of them.
  bool is_corner(const Point &before, const Point &after, bool is_curved) const;

  /// As given, or more on a noisy scan, which no mesh could follow as closely.
  double deviation() const { return allowed_deviation; }

private:
  struct Kink
  {
    double angle = 0.;
    /// Of the narrower facet, across the edge.
    double width = 0.;
  };

  Kink kink_at(unsigned int triangle, unsigned int side) const;
  bool is_kept(const Kink &kink, bool is_curved) const;

  const FacetedSurface &surface;
  const Adjacency &adjacency;
  double allowed_deviation;
  double sharp_angle;
  /// Kinks that reach no further are noise.
  double grain = 0.;
};
} // namespace amphase
