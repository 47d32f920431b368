#include "mesh/numbering.h"

#include "base/polynomials.h"
#include "mesh/entity_table.h"
#include "mesh/local_nodes.h"

#include <cassert>
#include <optional>

namespace amphase
{
namespace
{
bool is_on_boundary(const Cell &cell)
{
  return std::any_of(cell.boundaries.begin(), cell.boundaries.end(),
                     [](const int boundary) { return boundary != no_boundary; });
}

bool lies_in_cell(const Point &unit)
{
  return std::all_of(unit.components.begin(), unit.components.end(),
                     [](const double x) { return std::abs(x - 0.5) < 0.5 + 1e-9; });
}

/// Fills a space with global node numbers, and then turns them into local ones.
class Numbering
{
public:
  Numbering(const Space &quadratic, Space &space)
      : quadratic(quadratic), table(quadratic, space.degrees), space(space),
        next_unshared(table.first_unshared_node())
  {
  }

  void add_cell(const std::size_t c)
  {
    const unsigned int degree = space.degree_of(c);
    const std::vector<double> &coordinates = lobatto_nodes(degree);
    const Cell &cell = space.cell(c);
    const EntityBlock block(quadratic, c);
    std::optional<EntityBlock> parent;
    std::array<std::optional<EntityBlock::Turn>, 27> turns;
    std::map<int, Point> masters;

    const unsigned int n = degree + 1;
    for (unsigned int i = 0; i < (space.dim == 3 ? n * n * n : n * n); ++i)
    {
      const TensorIndex index{i % n, i / n % n, i / (n * n)};
      TensorIndex place{};
      for (unsigned int d = 0; d < space.dim; ++d)
        place[d] = index[d] == 0 ? 0 : index[d] == degree ? 2 : 1;
      const int entity = block.at(place);
      std::optional<EntityBlock::Turn> &turn = turns[EntityBlock::flat(place)];
      if (!turn)
        turn = block.turn_at(place);
      const bool is_shared = table.is_host(entity, *turn, degree);
      const int node = is_shared ? table.node_at(entity, *turn, index) : next_unshared++;
      space.cell_nodes.indices.push_back(node);
      if ((is_shared && table.is_master(entity, *turn, index)) ||
          (hanging.count(node) > 0 && !is_on_boundary(cell)))
        continue;

      if (!parent)
        parent = block.of_parent(cell.key);
      std::vector<std::pair<int, double>> &weights = hanging[node] = {};
      const Point unit(coordinates[index[0]], coordinates[index[1]], coordinates[index[2]]);
      for (const auto &[master, share] : table.expand(block, *parent, cell.key, place, unit))
      {
        weights.emplace_back(master, share.weight);
        if (is_on_boundary(cell) && lies_in_cell(share.unit))
          masters[master] = share.unit;
      }
    }
    space.cell_nodes.end_list();
    std::for_each(space.cell_nodes.begin(c), space.cell_nodes.end(c),
                  [&](const int node) { masters.erase(node); });
    for (const auto &[master, unit] : masters)
      space.masters_on_cells[c].push_back({master, unit});
  }

  void localise()
  {
    assert(next_unshared == table.layout().first + table.layout().owned);
    localise_nodes(table.layout(), hanging, space);
  }

private:
  const Space &quadratic;
  EntityTable table;
  Space &space;
  int next_unshared;
  HangingNodes hanging;
};
} // namespace

Space number_nodes(const Space &quadratic, std::shared_ptr<const Cells> cells,
                   std::vector<unsigned int> degrees)
{
  assert(degrees.size() == cells->size());
  Space space;
  space.communicator = quadratic.communicator;
  space.dim = quadratic.dim;
  space.cells = std::move(cells);
  space.degrees = std::move(degrees);
  space.top_degree = static_cast<unsigned int>(space.communicator.max(
      space.degrees.empty() ? 1 : *std::max_element(space.degrees.begin(), space.degrees.end())));

  Numbering numbering(quadratic, space);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
    numbering.add_cell(c);
  numbering.localise();

  space.is_physical.resize(space.node_count);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
    if (space.cell(c).zone != Zone::layer)
      for (unsigned int i = 0; i < space.node_count_of(c); ++i)
        space.is_physical[space.nodes_of(c)[i]] = 1.;
  space.combine(space.is_physical, Space::Combination::max);
  return space;
}
} // namespace amphase
