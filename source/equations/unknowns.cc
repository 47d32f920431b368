#include "equations/unknowns.h"

#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
/// For each node, 1 if cells of that kind on this rank use it, directly or through hanging nodes.
std::vector<double> touched_nodes(const Space &space, const Problem &problem, const bool by_solid)
{
  std::vector<double> touched(space.node_count);
  const auto touch = [&](const int node)
  {
    if (!space.is_hanging(node))
      touched[node] = 1.;
    for (const int *master = space.masters.begin(node); master != space.masters.end(node); ++master)
      touched[*master] = 1.;
  };
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = (*space.cells)[c];
    if (problem.is_solid(cell.region) == by_solid)
      std::for_each(space.nodes_of(c), space.nodes_of(c) + space.nodes_per_cell, touch);
    for (unsigned int face = 0; by_solid && face < 2 * space.dim; ++face)
      if (problem.is_wet(cell, face))
        for (const unsigned int i : face_nodes(space.dim, space.degree, face))
          touch(space.nodes_of(c)[i]);
  }
  return touched;
}
} // namespace

Unknowns::Unknowns(std::shared_ptr<const Space> given_space, const Problem &problem)
    : space(std::move(given_space)), layout{space->communicator, 0, 0, 0, {}}
{
  std::vector<std::vector<double>> used_here{touched_nodes(*space, problem, false)};
  if (problem.has_solids())
    used_here.resize(1 + space->dim, touched_nodes(*space, problem, true));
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

void Unknowns::values_of_cell(const std::size_t cell, const bool is_solid,
                              std::vector<NodeSlot> &values) const
{
  values.clear();
  for (unsigned int slot = is_solid ? 1 : 0; slot <= (is_solid ? space->dim : 0); ++slot)
    for (unsigned int i = 0; i < space->nodes_per_cell; ++i)
      values.push_back({space->nodes_of(cell)[i], slot});
}

void Unknowns::values_of_wet_face(const std::size_t cell, const unsigned int face,
                                  std::vector<NodeSlot> &values) const
{
  values.clear();
  for (unsigned int slot = 0; slot <= space->dim; ++slot)
    for (const unsigned int i : face_nodes(space->dim, space->degree, face))
      values.push_back({space->nodes_of(cell)[i], slot});
}

IndexLists Unknowns::couplings(const Problem &problem) const
{
  IndexLists lists;
  std::vector<NodeSlot> values;
  const auto add_list = [&]
  {
    for (const NodeSlot &value : values)
      resolve(value, [&](const int unknown, double) { lists.indices.push_back(unknown); });
    lists.end_list();
  };
  for (std::size_t c = 0; c < space->cells->size(); ++c)
  {
    const Cell &cell = (*space->cells)[c];
    values_of_cell(c, problem.is_solid(cell.region), values);
    add_list();
    for (unsigned int face = 0; face < 2 * space->dim; ++face)
      if (problem.is_wet(cell, face))
      {
        values_of_wet_face(c, face, values);
        add_list();
      }
  }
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
