#include "equations/multigrid_input.h"

#include "mesh/by_degree.h"
#include "mesh/mapping.h"
#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
/// Of the phase across the model: above the round-off in a carrier, and below any cell.
constexpr double arrival_resolution = 1e-6;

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

MultigridInput multigrid_input_for(const Problem &problem, const System &system,
                                   const std::vector<double> &carrier, const bool is_in_phase,
                                   const std::shared_ptr<const Space> &linear_space)
{
  const Unknowns &fine = system.unknowns;
  const Space &space = *fine.space;
  const Unknowns coarse(linear_space, fine.components);
  ByDegree<Basis> hats([&](const unsigned int degree)
                       { return Basis(1, Grid::nodes(space.dim, degree)); });

  struct Home
  {
    int cell = -1;
    unsigned int node = 0;
    unsigned int slot = 0;
  };
  std::vector<Home> homes(fine.layout.owned);
  MultigridInput input{
      std::vector<UnknownSite>(homes.size()), fine.couplings(), {coarse.layout, {}, {}}};
  ByDegree<Mapping> mappings = node_mappings(problem.dimension, 0);
  std::vector<NodeSlot> values;
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = space.cell(c);
    const unsigned int degree = space.degree_of(c);
    const double wavenumber = cell.zone == Zone::solid
                                  ? problem.largest_wavenumber
                                  : problem.medium(cell.region, cell.centre).wavenumber.real();
    Mapping &mapping = mappings[degree];
    mapping.move_to(cell);
    values_of_cell(space, c, fine.components, values);
    for (unsigned int i = 0; i < values.size(); ++i)
      if (const int unknown = fine.index(values[i]); unknown >= 0 && unknown < fine.layout.owned)
      {
        const unsigned int node = i % space.node_count_of(c);
        const double phase = carrier[values[i].node];
        homes[unknown] = {static_cast<int>(c), node, values[i].slot};
        // Rounded, so that a wavefront's nodes keep the mesh's order whatever the round-off.
        const double arrival = std::round(
            -phase / (arrival_resolution * problem.largest_wavenumber * problem.diameter));
        input.sites[unknown] = {mapping.position(node),
                                is_in_phase ? phase : 0.,
                                wavenumber,
                                arrival,
                                problem.largest_wavenumber * cell.thickness(space.dim) / degree,
                                degree,
                                values[i].slot};
      }
  }

  Prolongation &prolongation = input.prolongation;
  std::array<double, 8> weights{};
  for (int unknown = 0; unknown < fine.layout.owned; ++unknown)
  {
    const auto [cell, node, slot] = homes[unknown];
    if (cell >= 0 && !system.is_fixed(unknown))
    {
      const unsigned int n = space.degree_of(cell) + 1;
      hats[n - 1].tabulate({node % n, node / n % n, node / (n * n)}, {}, weights.data());
      for (unsigned int vertex = 0; vertex < 1U << space.dim; ++vertex)
        if (weights[vertex] != 0.)
          coarse.resolve({linear_space->nodes_of(cell)[vertex], slot},
                         [&](const int column, const double share)
                         { add_to_last_row(column, share * weights[vertex], prolongation); });
    }
    prolongation.columns.end_list();
  }
  return input;
}
} // namespace amphase
