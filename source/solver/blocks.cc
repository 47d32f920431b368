#include "solver/blocks.h"

#include <amphase/base/error.h>

#include <metis.h>

#include <algorithm>
#include <utility>

namespace amphase
{
namespace
{
/// Each cell's part, by METIS. A cut costs the unknowns on it.
std::vector<idx_t> parts_of_cells(const IndexLists &cells, const IndexLists &cells_of,
                                  const int owned, idx_t part_count)
{
  // The weights are whole numbers, and an unknown is shared among its cells.
  constexpr double weight_of_unknown = 8.;
  std::vector<idx_t> starts{0};
  std::vector<idx_t> neighbours;
  std::vector<idx_t> shared;
  std::vector<idx_t> weights;
  std::vector<idx_t> counts(cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
  {
    double share = 0.;
    for (const int *row = cells.begin(c); row != cells.end(c); ++row)
    {
      share +=
          *row < owned ? 1. / static_cast<double>(cells_of.end(*row) - cells_of.begin(*row)) : 0.;
      for (const int *other = cells_of.begin(*row); other != cells_of.end(*row); ++other)
        if (*other != static_cast<int>(c) && counts[*other]++ == 0)
          neighbours.push_back(*other);
    }
    for (std::size_t i = starts.back(); i < neighbours.size(); ++i)
      shared.push_back(std::exchange(counts[neighbours[i]], 0));
    starts.push_back(static_cast<idx_t>(neighbours.size()));
    weights.push_back(static_cast<idx_t>(std::ceil(weight_of_unknown * share)));
  }
  auto count = static_cast<idx_t>(cells.size());
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<idx_t> parts(cells.size());
  if (METIS_PartGraphRecursive(&count, &constraints, starts.data(), neighbours.data(),
                               weights.data(), nullptr, shared.data(), &part_count, nullptr,
                               nullptr, nullptr, &cut, parts.data()) != METIS_OK)
    throw SolverError("METIS could not divide the mesh into blocks.");
  return parts;
}
} // namespace

IndexLists divide_into_blocks(const MultigridInput &input, const int size)
{
  const auto owned = static_cast<int>(input.sites.size());
  const int count = (owned + size - 1) / size;
  const std::vector<int> &indices = input.cells.indices;
  const IndexLists cells_of = input.cells.transposed(
      std::max(owned, indices.empty() ? 0 : 1 + *std::max_element(indices.begin(), indices.end())));
  const std::vector<idx_t> parts = count > 1 ? parts_of_cells(input.cells, cells_of, owned, count)
                                             : std::vector<idx_t>(input.cells.size());

  std::vector<double> arrivals(count);
  std::vector<double> members(count);
  for (int row = 0; row < owned; ++row)
    for (const int *cell = cells_of.begin(row); cell != cells_of.end(row); ++cell)
    {
      arrivals[parts[*cell]] += input.sites[row].arrival;
      ++members[parts[*cell]];
    }
  const auto is_earlier = [&](const int a, const int b)
  {
    return std::pair(arrivals[a] / std::max(1., members[a]), a) <
           std::pair(arrivals[b] / std::max(1., members[b]), b);
  };
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), is_earlier);
  std::vector<int> turns(count);
  for (int turn = 0; turn < count; ++turn)
    turns[order[turn]] = turn;

  IndexLists block_of;
  for (int row = 0; row < owned; ++row)
  {
    int first = count - 1;
    for (const int *cell = cells_of.begin(row); cell != cells_of.end(row); ++cell)
      first = std::min(first, turns[parts[*cell]]);
    block_of.indices.push_back(first);
    block_of.end_list();
  }
  return block_of.transposed(count);
}
} // namespace amphase
