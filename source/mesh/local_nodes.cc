#include "mesh/local_nodes.h"

#include "base/roll_call.h"

#include <deal.II/base/index_set.h>
#include <deal.II/base/partitioner.h>

namespace amphase
{
namespace
{
bool is_owned(const Layout &layout, const int node)
{
  return node >= layout.first && node < layout.first + layout.owned;
}

dealii::IndexSet ghost_nodes(const Layout &layout, const HangingNodes &hanging, const Space &space)
{
  std::vector<dealii::types::global_dof_index> nodes;
  for (const int node : space.cell_nodes.indices)
    if (!is_owned(layout, node))
      nodes.push_back(node);
  for (const auto &[node, weights] : hanging)
    for (const auto &[master, weight] : weights)
      if (!is_owned(layout, master))
        nodes.push_back(master);
  std::sort(nodes.begin(), nodes.end());
  dealii::IndexSet ghosts(layout.total);
  ghosts.add_indices(nodes.begin(), std::unique(nodes.begin(), nodes.end()));
  return ghosts;
}
} // namespace

void localise_nodes(const Layout &layout, const HangingNodes &hanging, Space &space)
{
  dealii::IndexSet owned(layout.total);
  owned.add_range(layout.first, layout.first + layout.owned);
  const dealii::IndexSet ghosts = ghost_nodes(layout, hanging, space);
  answer_roll_call(space.communicator);
  space.partitioner = std::make_shared<dealii::Utilities::MPI::Partitioner>(
      owned, ghosts, space.communicator.raw());
  space.owned_count = layout.owned;
  space.node_count = layout.owned + static_cast<int>(ghosts.n_elements());

  const auto local = [&](const int node) -> int {
    return is_owned(layout, node) ? node - layout.first : space.partitioner->global_to_local(node);
  };
  for (int &node : space.cell_nodes.indices)
    node = local(node);
  for (auto &[c, sites] : space.masters_on_cells)
    for (Space::Site &site : sites)
      site.node = local(site.node);
  std::vector<const HangingNodes::mapped_type *> lines(space.node_count);
  for (const auto &[node, weights] : hanging)
    lines[local(node)] = &weights;
  for (const auto *weights : lines)
  {
    for (std::size_t m = 0; weights != nullptr && m < weights->size(); ++m)
    {
      space.masters.indices.push_back(local((*weights)[m].first));
      space.master_weights.push_back((*weights)[m].second);
    }
    space.masters.end_list();
  }
}
} // namespace amphase
