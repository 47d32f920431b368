#pragma once

#include "mesh/space.h"

#include <functional>
#include <limits>

namespace amphase
{
inline constexpr double unreached = std::numeric_limits<double>::max();

/// Something that nodes hand on along the shortest paths.
struct PathLabels
{
  std::vector<double> values;
  /// A node's label, from that of the node before it.
  std::function<double(double label, int from_node, int to_node)> next;
};

/// The cost of a step between two nodes of a cell, given by their numbers in it.
using StepCost = std::function<double(std::size_t cell, unsigned int from, unsigned int to)>;

/// Lowers each nodal distance to that of the shortest path through the fluid from any other node:
/// Dijkstra's method on each rank, repeated until the ranks agree. A step joins nodes of one cell
/// that are at most `stride` apart in each direction. Collective.
void propagate(const Space &space, unsigned int stride, const StepCost &cost,
               std::vector<double> &distances, PathLabels *labels = nullptr);
} // namespace amphase
