#pragma once

#include "geometry/remeshing/remesher.h"

namespace amphase
{
/// A remesher's triangles, curved to fit.
struct CoarseSurface
{
  /// Refines the remesher's mesh where its triangles cross, or miss a feature of the given surface.
  /// Throws BadMesh if they go on crossing.
  explicit CoarseSurface(Remesher &remesher);

  /// With the patches and planes of the given surface.
  FacetedSurface flat;
  /// For each of those triangles: its shape, and its index in the remesher's mesh.
  std::vector<CurvedTriangle> curved;
  std::vector<unsigned int> origins;
  /// For each patch, the root mean square distance from the given surface.
  std::vector<double> deviations;
};
} // namespace amphase
