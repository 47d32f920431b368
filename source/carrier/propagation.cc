#include "carrier/propagation.h"

#include <queue>

namespace amphase
{
namespace
{
class Front
{
public:
  Front(const Space &space, const unsigned int stride, const StepCost &cost,
        std::vector<double> &distances, PathLabels *labels)
      : space(space), stride(static_cast<int>(stride)), cost(cost), distances(distances),
        labels(labels)
  {
    IndexLists nodes;
    for (const std::size_t c : space.cells->in_fluid_and_layers())
      for (unsigned int i = 0; i < space.node_count_of(c); ++i)
      {
        nodes.indices.push_back(space.nodes_of(c)[i]);
        nodes.end_list();
        cell_nodes.emplace_back(c, i);
      }
    places = nodes.transposed(space.node_count);
    for (int node = 0; node < space.node_count; ++node)
      if (distances[node] < unreached)
        queue.emplace(distances[node], node);
  }

  void advance()
  {
    while (!queue.empty())
    {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance == distances[node])
        for (const int *place = places.begin(node); place != places.end(node); ++place)
          step_from(cell_nodes[*place].first, cell_nodes[*place].second);
    }
  }

  /// Takes over what other ranks found. False if no rank has anything new.
  bool exchange()
  {
    std::vector<double> best = distances;
    space.combine(best, Space::Combination::min);
    if (labels != nullptr)
    {
      for (int node = 0; node < space.node_count; ++node)
        if (distances[node] > best[node] || best[node] == unreached)
          labels->values[node] = unreached;
      space.combine(labels->values, Space::Combination::min);
    }
    for (int node = 0; node < space.node_count; ++node)
      if (best[node] < distances[node])
        queue.emplace(distances[node] = best[node], node);
    return space.communicator.any(!queue.empty());
  }

private:
  void step_from(const std::size_t cell, const unsigned int from)
  {
    const int last = static_cast<int>(space.degree_of(cell));
    const int n = last + 1;
    const int index = static_cast<int>(from);
    const std::array<int, 3> at{index % n, index / n % n, index / (n * n)};
    const int source = space.nodes_of(cell)[from];
    const auto low = [&](const unsigned int d) { return std::max(0, at[d] - stride); };
    const auto high = [&](const unsigned int d)
    { return d < space.dim ? std::min(last, at[d] + stride) : 0; };
    for (int z = low(2); z <= high(2); ++z)
      for (int y = low(1); y <= high(1); ++y)
        for (int x = low(0); x <= high(0); ++x)
        {
          const int to = x + n * (y + n * z);
          const int target = space.nodes_of(cell)[to];
          if (distances[target] <= distances[source])
            continue;
          const double distance = distances[source] + cost(cell, from, to);
          if (distance < distances[target])
          {
            queue.emplace(distances[target] = distance, target);
            if (labels != nullptr)
              labels->values[target] = labels->next(labels->values[source], source, target);
          }
        }
  }

  using Entry = std::pair<double, int>;

  const Space &space;
  int stride;
  const StepCost &cost;
  std::vector<double> &distances;
  PathLabels *labels;
  /// Each cell with the number of each of its nodes, and for each node its places among these.
  std::vector<std::pair<unsigned int, unsigned int>> cell_nodes;
  IndexLists places;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
};
} // namespace

void propagate(const Space &space, const unsigned int stride, const StepCost &cost,
               std::vector<double> &distances, PathLabels *labels)
{
  Front front(space, stride, cost, distances, labels);
  do
    front.advance();
  while (front.exchange());
}
} // namespace amphase
