#include "mesh/embedding.h"

#include "base/polynomials.h"

#include <cassert>
#include <utility>

namespace amphase
{
Embedding::Embedding(std::shared_ptr<const Space> given_from, std::shared_ptr<const Space> given_to)
    : from(std::move(given_from)), to(std::move(given_to))
{
  assert(from->cells->size() == to->cells->size());
}

const TensorMap &Embedding::map_of(const std::size_t c) const
{
  const std::pair degrees(from->degree_of(c), to->degree_of(c));
  if (const auto found = maps.find(degrees); found != maps.end())
    return found->second;
  return maps
      .try_emplace(degrees, to->dim, lobatto_nodes(degrees.first), lobatto_nodes(degrees.second))
      .first->second;
}

template <typename Value>
std::vector<Value> Embedding::embedded(const std::vector<Value> &nodal) const
{
  std::vector<Value> result(to->node_count);
  std::vector<Value> local;
  std::vector<Value> mapped;
  for (std::size_t c = 0; c < to->cells->size(); ++c)
  {
    from->gather(c, nodal, local);
    map_of(c).apply(local, mapped);
    const int *nodes = to->nodes_of(c);
    for (std::size_t i = 0; i < mapped.size(); ++i)
      result[nodes[i]] = mapped[i];
  }
  to->make_continuous(result);
  return result;
}

template std::vector<double> Embedding::embedded(const std::vector<double> &) const;
template Vector Embedding::embedded(const Vector &) const;

Vector Embedding::restricted(const Vector &integrals) const
{
  // Each node counts once: on its owner, in the first cell that has it.
  Vector left(integrals.begin(), integrals.begin() + to->owned_count);
  left.resize(to->node_count);
  Vector result(from->node_count);
  Vector local;
  Vector mapped;
  for (std::size_t c = 0; c < to->cells->size(); ++c)
  {
    local.resize(to->node_count_of(c));
    const int *nodes = to->nodes_of(c);
    for (std::size_t i = 0; i < local.size(); ++i)
      local[i] = std::exchange(left[nodes[i]], 0.);
    map_of(c).apply(local, mapped, Sense::transposed);
    nodes = from->nodes_of(c);
    for (std::size_t i = 0; i < mapped.size(); ++i)
      result[nodes[i]] += mapped[i];
  }
  from->condense(result);
  return result;
}
} // namespace amphase
