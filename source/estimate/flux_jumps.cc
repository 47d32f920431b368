#include "estimate/flux_jumps.h"

#include "equations/wave_values.h"
#include "estimate/influence.h"
#include "mesh/locator.h"

namespace amphase
{
namespace
{
/// A density that is smooth on the mesh changes by less than this factor within the inset.
constexpr double least_density_jump = 1.01;
constexpr double inset = 0.005;

/// The gradient may jump where regions meet.
Cells::Indices cells_within_regions(const Cells &cells)
{
  Cells::Indices inner;
  for (const std::size_t c : cells.in(Zone::fluid))
    if (std::all_of(cells[c].neighbour_regions.begin(), cells[c].neighbour_regions.end(),
                    [&](const unsigned int region) { return region == cells[c].region; }))
      inner.push_back(c);
  return inner;
}

/// exp(−iφ)∇p at each node of some cells, in the order of `Space::cell_nodes`.
std::vector<ComplexVector> nodal_fluxes(const Wave &wave, const Cells::Indices &cells)
{
  const Space &space = *wave.space;
  ByDegree<Mapping> nodes = node_mappings(wave.problem->dimension, 1);
  WaveValues values;
  std::vector<ComplexVector> fluxes(space.cell_nodes.indices.size());
  for (const std::size_t c : cells)
  {
    Mapping &mapping = nodes[space.degree_of(c)];
    mapping.move_to(space.cell(c));
    values.move_to(wave, c, mapping.grid, 1);
    for (unsigned int i = 0; i < mapping.size(); ++i)
      if (const ComplexVector flux = mapping.frames[i].physical(values.turned_gradient(i));
          std::isfinite(length(flux)))
        fluxes[space.cell_nodes.starts[c] + i] = flux;
  }
  return fluxes;
}

/// At each node, the largest density just inside the cells round it, over the least.
std::vector<double> density_contrasts(const Problem &problem, const Space &space)
{
  ByDegree<Mapping> near_nodes(
      [&](const unsigned int degree)
      {
        Grid grid = Grid::nodes(space.dim, degree);
        grid.lower = Point(inset, inset, space.dim == 3 ? inset : 0.);
        grid.width -= 2. * grid.lower;
        return Mapping(problem.dimension, grid, 0);
      });
  std::vector<double> largest(space.node_count);
  std::vector<double> largest_inverse(space.node_count);
  space.communicator.fail_together(
      [&]
      {
        for (const std::size_t c : space.cells->in(Zone::fluid))
          if (const Cell &cell = space.cell(c); problem.varies(cell.region))
          {
            Mapping &mapping = near_nodes[space.degree_of(c)];
            mapping.move_to(cell);
            for (unsigned int i = 0; i < mapping.size(); ++i)
            {
              const int node = space.nodes_of(c)[i];
              const double density =
                  std::abs(problem.medium(cell.region, mapping.position(i)).density);
              largest[node] = std::max(largest[node], density);
              largest_inverse[node] = std::max(largest_inverse[node], 1. / density);
            }
          }
      });
  space.combine(largest, Space::Combination::max);
  space.combine(largest_inverse, Space::Combination::max);
  for (int node = 0; node < space.node_count; ++node)
    largest[node] *= largest_inverse[node];
  return largest;
}
} // namespace

std::vector<double> find_jumps(const Wave &wave)
{
  const Space &space = *wave.space;
  const Cells::Indices cells = cells_within_regions(*space.cells);
  const std::vector<ComplexVector> fluxes = nodal_fluxes(wave, cells);
  const std::vector<double> contrasts = density_contrasts(*wave.problem, space);

  // At a node on a face, a cell's distance from the mean of all that share it is half the jump.
  std::vector<double> counts(space.node_count);
  std::vector<std::vector<Complex>> sums(space.dim, std::vector<Complex>(space.node_count));
  for (const std::size_t c : cells)
    for (unsigned int i = 0; i < space.node_count_of(c); ++i)
    {
      counts[space.nodes_of(c)[i]] += 1.;
      for (unsigned int d = 0; d < space.dim; ++d)
        sums[d][space.nodes_of(c)[i]] += fluxes[space.cell_nodes.starts[c] + i][d];
    }
  space.combine(counts, Space::Combination::sum);
  for (std::vector<Complex> &sum : sums)
    space.combine_by_sum(sum);

  std::vector<double> jumps(space.cells->size());
  for (const std::size_t c : cells)
  {
    const Jet<Point> mapped = map_point(space.cell(c), space.dim, unit_middle(space.dim));
    for (unsigned int i = 0; i < space.node_count_of(c); ++i)
      if (const int node = space.nodes_of(c)[i]; contrasts[node] <= least_density_jump)
      {
        ComplexVector jump = fluxes[space.cell_nodes.starts[c] + i];
        for (unsigned int d = 0; d < space.dim; ++d)
          jump[d] -= sums[d][node] / counts[node];
        for (unsigned int d = 0; d < space.dim; ++d)
          jumps[c] += std::norm(dot(jump, mapped.gradient[d]));
      }
    jumps[c] *= influence_of(*wave.problem, space.cell(c)) / space.node_count_of(c);
  }
  return jumps;
}
} // namespace amphase
