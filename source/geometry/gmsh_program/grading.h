#pragma once

namespace amphase
{
/// Makes Gmsh's cells grow with their distance from the curves, which are meshed, up to `largest`.
/// Left alone, it fills a surface with cells as small as the edges round it.
void grade_from_curves(double largest);

/// Of the edges on the meshed curves.
struct EdgeCount
{
  double count = 0.;
  double longest = 0.;
};

EdgeCount count_edges();
} // namespace amphase
