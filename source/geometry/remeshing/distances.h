#pragma once

#include "geometry/remeshing/curved_triangle.h"
#include "geometry/remeshing/sheets.h"

namespace amphase
{
/// Root mean squares, in metres.
struct Distances
{
  std::vector<double> of_triangles;
  std::vector<double> of_patches;
};

/// Between curved triangles, each on one of `own_sheets`, and the given surface. They are measured
/// from both, and the larger counts: a narrow spike of one is far from the other, but not back.
Distances measure_distances(const Sheets &sheets, const std::vector<CurvedTriangle> &triangles,
                            const std::vector<unsigned int> &own_sheets);
} // namespace amphase
