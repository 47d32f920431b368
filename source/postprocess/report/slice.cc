#include "postprocess/report/slice.h"

#include <algorithm>
#include <cassert>

namespace amphase::postprocess
{
namespace
{
void cut_tetrahedron(const std::array<SlicePoint, 4> &corners, const unsigned int normal,
                     const double offset, std::vector<SliceTriangle> &triangles)
{
  std::array<SlicePoint, 4> crossings;
  unsigned int count = 0;
  for (const SlicePoint &below : corners)
    for (const SlicePoint &above : corners)
      if (below.position[normal] < offset && above.position[normal] >= offset)
      {
        const double t =
            (offset - below.position[normal]) / (above.position[normal] - below.position[normal]);
        crossings[count++] = {below.unit + t * (above.unit - below.unit),
                              below.position + t * (above.position - below.position)};
      }
  // Four crossings come in zigzag order.
  for (unsigned int i = 0; i + 2 < count; ++i)
    triangles.push_back({{crossings[i], crossings[i + 1], crossings[i + 2]}});
}
} // namespace

std::vector<SliceTriangle> slice_cell(const Field &field, const std::size_t cell,
                                      const unsigned int steps, const unsigned int normal,
                                      const double offset)
{
  assert(steps > 0 && normal < 3);
  const std::size_t side = steps + 1;
  std::vector<SlicePoint> nodes;
  for (unsigned int k = 0; k <= steps; ++k)
    for (unsigned int j = 0; j <= steps; ++j)
      for (unsigned int i = 0; i <= steps; ++i)
      {
        const Point unit = Point(i, j, k) / static_cast<double>(steps);
        nodes.push_back({unit, field.placement({cell, unit}).position});
      }

  // Each piece is six tetrahedra round its diagonal.
  const std::array<std::size_t, 3> strides{{1, side, side * side}};
  const std::size_t diagonal = strides[0] + strides[1] + strides[2];
  std::vector<SliceTriangle> triangles;
  for (std::size_t n = 0; n < nodes.size(); ++n)
  {
    const Point &unit = nodes[n].unit;
    if (std::max(unit[0], std::max(unit[1], unit[2])) > 1. - 0.5 / steps)
      continue;
    for (const std::size_t first : strides)
      for (const std::size_t second : strides)
        if (first != second)
          cut_tetrahedron(
              {{nodes[n], nodes[n + first], nodes[n + first + second], nodes[n + diagonal]}},
              normal, offset, triangles);
  }
  return triangles;
}
} // namespace amphase::postprocess
