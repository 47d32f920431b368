#pragma once

#include <amphase/base/communicator.h>
#include <amphase/base/types.h>

namespace amphase
{
struct WeightedPoint
{
  Point position;
  double weight = 0.;
};

/// Divides the points of all ranks into compact parts of equal weight, and returns each one's part.
/// Recursive coordinate bisection: Berger and Bokhari, IEEE Trans. Comput. 36, 570 (1987). No point
/// leaves its rank. Collective.
std::vector<int> bisect(const Communicator &communicator, const std::vector<WeightedPoint> &points,
                        int part_count);
} // namespace amphase
