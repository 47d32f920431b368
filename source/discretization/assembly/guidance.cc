#include "discretization/assembly/guidance.h"

#include "discretization/mesh/tensor_product.h"

namespace amphase
{
Guidance guidance_for(const Problem &problem, const System &system,
                      const std::vector<double> &carrier,
                      const std::shared_ptr<const Space> &linear_space)
{
  const Unknowns &fine = system.unknowns;
  const Space &space = *fine.space;
  const Unknowns coarse(linear_space, problem);
  const Grid grid = Grid::nodes(space.dim, space.degree);
  const Basis hats(1, grid);

  struct Home
  {
    int cell = -1;
    unsigned int node = 0;
    unsigned int slot = 0;
  };
  std::vector<Home> homes(fine.layout.owned);
  Guidance guidance;
  guidance.arrival.resize(homes.size());
  guidance.phase_per_node.resize(homes.size());
  std::vector<NodeSlot> values;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = (*space.cells)[c];
    const double spacing =
        std::min({cell.extents[0], cell.extents[1], cell.extents[space.dim - 1]}) / space.degree;
    fine.values_of_cell(c, problem.is_solid(cell.region), values);
    for (unsigned int i = 0; i < values.size(); ++i)
      if (const int unknown = fine.index(values[i]); unknown >= 0 && unknown < fine.layout.owned)
      {
        homes[unknown] = {static_cast<int>(c), i % space.nodes_per_cell, values[i].slot};
        // Rounded, so that a wavefront's nodes keep the mesh's order whatever the round-off.
        guidance.arrival[unknown] = std::round(
            -carrier[values[i].node] / (1e-6 * problem.largest_wavenumber * problem.diameter));
        guidance.phase_per_node[unknown] = problem.largest_wavenumber * spacing;
      }
  }

  Prolongation &prolongation = guidance.prolongation;
  prolongation.owned_columns = coarse.layout.owned;
  std::array<double, 8> weights{};
  for (int unknown = 0; unknown < fine.layout.owned; ++unknown)
  {
    const auto [cell, node, slot] = homes[unknown];
    if (cell >= 0)
    {
      // Fixed rows keep their zeros: EpetraExt cannot multiply by a matrix with an empty column.
      const double factor = system.is_fixed(unknown) ? 0. : 1.;
      hats.tabulate(grid.indices(node), {}, weights.data());
      for (unsigned int vertex = 0; vertex < hats.size(); ++vertex)
        if (weights[vertex] != 0.)
          coarse.resolve({linear_space->nodes_of(cell)[vertex], slot},
                         [&](const int column, const double share)
                         {
                           prolongation.columns.indices.push_back(
                               coarse.layout.global_index(column));
                           prolongation.weights.push_back(factor * share * weights[vertex]);
                         });
    }
    prolongation.columns.end_list();
  }
  return guidance;
}
} // namespace amphase
