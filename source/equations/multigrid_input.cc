#include "equations/multigrid_input.h"

#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
void add_to_last_row(const int column, const double weight, Prolongation &prolongation)
{
  std::vector<int> &columns = prolongation.columns.indices;
  std::size_t place = prolongation.columns.starts.back();
  while (place < columns.size() && columns[place] != column)
    ++place;
  if (place == columns.size())
  {
    columns.push_back(column);
    prolongation.weights.push_back(0.);
  }
  prolongation.weights[place] += weight;
}
} // namespace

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
  Guidance guidance{std::vector<double>(homes.size()),
                    std::vector<double>(homes.size()),
                    {coarse.layout, {}, {}}};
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
  std::array<double, 8> weights{};
  for (int unknown = 0; unknown < fine.layout.owned; ++unknown)
  {
    const auto [cell, node, slot] = homes[unknown];
    if (cell >= 0 && !system.is_fixed(unknown))
    {
      hats.tabulate(grid.indices(node), {}, weights.data());
      for (unsigned int vertex = 0; vertex < hats.size(); ++vertex)
        if (weights[vertex] != 0.)
          coarse.resolve({linear_space->nodes_of(cell)[vertex], slot},
                         [&](const int column, const double share)
                         { add_to_last_row(column, share * weights[vertex], prolongation); });
    }
    prolongation.columns.end_list();
  }
  return guidance;
}
} // namespace amphase
