#pragma once

#include <amphase/geometry/coarse_mesh.h>

#include <vector>

namespace amphase
{
/// Points spread over a coarse mesh; of a large mesh, over some of its cells.
struct MeshSamples
{
  struct FacePoint
  {
    Point position;
    Point inward_normal;
    unsigned int region;
  };

  explicit MeshSamples(const CoarseMesh &mesh);

  std::vector<std::vector<Point>> regions;
  /// The rough area or volume of each region.
  std::vector<double> measures;
  std::vector<std::vector<FacePoint>> boundaries;
  /// The sides of the box round the mesh.
  Point size;
};

/// False only if `position` is clearly outside the cell.
bool may_hold(const CoarseCell &cell, const CoarseMesh &mesh, const Point &position);
} // namespace amphase
