#include "mesh/mesh.h"

#include "mesh/numbering.h"

#include <cassert>

namespace amphase
{
Mesh::Mesh(const Communicator communicator, const std::shared_ptr<const CoarseMesh> &coarse,
           std::vector<bool> solid_regions, const MappingAccuracy accuracy,
           const unsigned int degree)
    : communicator(communicator), dim(coordinate_count(coarse->dimension)),
      forest(Forest::create(communicator, *coarse)),
      factory(coarse, std::move(solid_regions), accuracy)
{
  std::vector<Cell> cells;
  for (const Forest::Leaf &leaf : forest->leaves())
    cells.emplace_back(factory.make(leaf)).degree = degree;
  set_cells(std::move(cells));
}

void Mesh::set_cells(std::vector<Cell> cells)
{
  assert(std::all_of(cells.begin(), cells.end(),
                     [](const Cell &cell)
                     { return cell.degree >= 1 && cell.degree <= highest_cell_degree; }));
  double nodes = 0.;
  for (const Cell &cell : cells)
    nodes += std::pow(cell.degree, dim);
  degree_in_the_mean =
      std::pow(communicator.sum(nodes) / static_cast<double>(total_cell_count()), 1. / dim);
  owned_cells = std::make_shared<const Cells>(dim, std::move(cells));
  own = richer = linear = nullptr;
}

std::shared_ptr<const Space>
Mesh::space_with(const std::function<unsigned int(const Cell &)> &degree_of,
                 std::shared_ptr<const Space> &made) const
{
  if (!made)
  {
    if (!quadratic)
      quadratic = forest->quadratic_space();
    std::vector<unsigned int> degrees(owned_cells->size());
    std::transform(owned_cells->begin(), owned_cells->end(), degrees.begin(), degree_of);
    made = std::make_shared<const Space>(number_nodes(*quadratic, owned_cells, std::move(degrees)));
  }
  return made;
}

std::shared_ptr<const Space> Mesh::space() const
{
  return space_with([](const Cell &cell) { return cell.degree; }, own);
}

std::shared_ptr<const Space> Mesh::richer_space() const
{
  return space_with([](const Cell &cell) { return cell.degree + 1; }, richer);
}

std::shared_ptr<const Space> Mesh::linear_space() const
{
  return space_with([](const Cell &) { return 1U; }, linear);
}

void Mesh::set_degrees(const std::function<unsigned int(const Cell &)> &degree_of)
{
  std::vector<Cell> cells(owned_cells->begin(), owned_cells->end());
  for (Cell &cell : cells)
    cell.degree = degree_of(cell);
  set_cells(std::move(cells));
}

void Mesh::adapt(const std::vector<Mark> &marks, const NodalVectors &vectors)
{
  const Space *before = vectors.empty() ? nullptr : space().get();
  std::vector<Forest::Record> records;
  records.reserve(owned_cells->size());
  for (std::size_t c = 0; c < owned_cells->size(); ++c)
    records.push_back(pack_cell((*owned_cells)[c], c, before, vectors));
  quadratic.reset();
  records = forest->adapt(marks, std::move(records));

  const std::vector<Forest::Leaf> leaves = forest->leaves();
  std::vector<Cell> cells;
  cells.reserve(leaves.size());
  for (std::size_t c = 0; c < leaves.size(); ++c)
    cells.emplace_back(factory.make(leaves[c])).degree =
        inherited_degree(records[c], dim, vectors.size());
  set_cells(std::move(cells));
  if (vectors.empty())
    return;

  const Space &after = *space();
  for (std::vector<double> *vector : vectors)
    vector->assign(after.node_count, 0.);
  for (std::size_t c = 0; c < records.size(); ++c)
    unpack_cell(records[c], after, c, vectors);
  for (std::vector<double> *vector : vectors)
    after.make_continuous(*vector);
}
} // namespace amphase
