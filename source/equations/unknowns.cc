#include "equations/unknowns.h"

namespace amphase
{
namespace
{
/// Calls `visitor` with each list of values that some term couples.
template <typename Visitor>
void for_couplings(const Space &space, const unsigned int components, const Visitor &visitor)
{
  std::vector<NodeSlot> values;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    values_of_cell(space, c, components, values);
    visitor(values);
  }
  for (const CellFace &face : space.cells->wet_faces())
  {
    values_of_face(space, face, 1 + space.dim, values);
    visitor(values);
  }
}
} // namespace

void values_of_cell(const Space &space, const std::size_t c, const unsigned int components,
                    std::vector<NodeSlot> &values)
{
  const bool is_solid = space.cell(c).zone == Zone::solid;
  values.clear();
  for (unsigned int slot = is_solid ? 1 : 0; slot <= (is_solid ? components : 0); ++slot)
    for (const int *node = space.cell_nodes.begin(c); node != space.cell_nodes.end(c); ++node)
      values.push_back({*node, slot});
}

void values_of_face(const Space &space, const CellFace &at, const unsigned int slots,
                    std::vector<NodeSlot> &values)
{
  const std::vector<int> nodes = space.nodes_on(at);
  values.clear();
  for (unsigned int slot = 0; slot < slots; ++slot)
    for (const int node : nodes)
      values.push_back({node, slot});
}

Unknowns::Unknowns(std::shared_ptr<const Space> given_space, const unsigned int components)
    : space(std::move(given_space)),
      components(components), layout{space->communicator, 0, 0, 0, {}}
{
  const bool has_solids = space->communicator.any(!space->cells->in(Zone::solid).empty());
  std::vector<std::vector<double>> used_here(has_solids ? 1 + components : 1,
                                             std::vector<double>(space->node_count));
  for_couplings(*space, components,
                [&](const std::vector<NodeSlot> &values)
                {
                  for (const NodeSlot &value : values)
                    space->resolve(value.node, [&](const int master, double)
                                   { used_here[value.slot][master] = 1.; });
                });
  std::vector<std::vector<double>> used = used_here;
  for (std::vector<double> &slot : used)
    space->combine(slot, Space::Combination::max);

  indices.assign(used.size(), std::vector<int>(space->node_count, none));
  for (int node = 0; node < space->owned_count; ++node)
    for (unsigned int slot = 0; slot < used.size(); ++slot)
      if (used[slot][node] > 0.)
        indices[slot][node] = layout.owned++;
  layout = Layout::of_owned(layout.communicator, layout.owned);

  for (unsigned int slot = 0; slot < used.size(); ++slot)
  {
    std::vector<double> global(space->node_count);
    for (int node = 0; node < space->owned_count; ++node)
      global[node] = layout.first + indices[slot][node];
    space->update_ghosts(global);
    for (int node = space->owned_count; node < space->node_count; ++node)
      if (used_here[slot][node] > 0.)
      {
        indices[slot][node] = layout.local_count();
        layout.ghosts.push_back(static_cast<int>(global[node]));
      }
  }
}

IndexLists Unknowns::couplings() const
{
  IndexLists lists;
  for_couplings(*space, components,
                [&](const std::vector<NodeSlot> &values)
                {
                  for (const NodeSlot &value : values)
                    resolve(value,
                            [&](const int unknown, double) { lists.indices.push_back(unknown); });
                  lists.end_list();
                });
  return lists;
}

std::vector<Complex> Unknowns::to_nodal(const Vector &owned, const unsigned int slot) const
{
  std::vector<Complex> nodal(space->node_count);
  for (int node = 0; node < space->owned_count; ++node)
    if (indices[slot][node] != none)
      nodal[node] = owned[indices[slot][node]];
  space->make_continuous(nodal);
  return nodal;
}
} // namespace amphase
