#pragma once

#include <amphase/base/types.h>

#include <memory>
#include <vector>

namespace amphase
{
/// Finds the points nearest to a position in logarithmic time.
class PointIndex
{
public:
  struct Neighbour
  {
    double distance;
    std::size_t index;
  };

  explicit PointIndex(const std::vector<Point> &points);

  /// At most `count` points, the nearest first.
  std::vector<Neighbour> nearest(const Point &position, unsigned int count) const;

private:
  struct Tree;
  std::shared_ptr<const Tree> tree;
};
} // namespace amphase
