#include "mesh/transfer.h"

#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
/// One old cell in a record.
struct OldCell
{
  static constexpr std::size_t header_size = 5;

  OldCell(const double *first, const unsigned int dim)
      : level(static_cast<int>(first[0])), offset(first[1], first[2], first[3]),
        degree(static_cast<unsigned int>(first[4])),
        node_count(std::lround(std::pow(degree + 1, dim))), values(first + header_size)
  {
  }

  int level;
  Point offset;
  unsigned int degree;
  std::size_t node_count;
  const double *values;
};

std::vector<OldCell> old_cells(const Forest::Record &record, const unsigned int dim,
                               const std::size_t vector_count)
{
  std::vector<OldCell> cells;
  for (const double *next = record.data(); next != record.data() + record.size();
       next = cells.back().values + vector_count * cells.back().node_count)
    cells.emplace_back(next, dim);
  return cells;
}
} // namespace

Forest::Record pack_cell(const Cell &cell, const std::size_t c, const Space *space,
                         const NodalVectors &vectors)
{
  Forest::Record record(1, cell.key.level);
  record.insert(record.end(), cell.key.offset.begin(), cell.key.offset.end());
  record.push_back(cell.degree);
  for (const std::vector<double> *vector : vectors)
    for (unsigned int i = 0; i < space->node_count_of(c); ++i)
      record.push_back((*vector)[space->nodes_of(c)[i]]);
  return record;
}

unsigned int inherited_degree(const Forest::Record &record, const unsigned int dim,
                              const std::size_t vector_count)
{
  unsigned int degree = 1;
  for (const OldCell &old : old_cells(record, dim, vector_count))
    degree = std::max(degree, old.degree);
  return degree;
}

void unpack_cell(const Forest::Record &record, const Space &space, const std::size_t c,
                 const NodalVectors &vectors)
{
  const CellKey &key = space.cell(c).key;
  const std::vector<double> &nodes = lobatto_nodes(space.degree_of(c));
  const std::size_t n = nodes.size();
  thread_local std::vector<Jet<double>> jets;
  for (const OldCell &old : old_cells(record, space.dim, vectors.size()))
  {
    // The new cell's nodes that lie in the old one, which are a run in each direction.
    Grid grid;
    grid.dim = space.dim;
    std::array<std::size_t, 3> first{};
    for (unsigned int d = 0; d < space.dim; ++d)
    {
      grid.counts[d] = 0;
      for (const double node : nodes)
      {
        const int levels = old.level - static_cast<int>(key.level);
        const double unit =
            std::ldexp(key.offset[d], levels) - old.offset[d] + std::ldexp(node, levels);
        if (unit < -1e-9)
          ++first[d];
        else if (unit < 1. + 1e-9)
          grid.points[d][grid.counts[d]++] = unit;
      }
    }
    const Basis basis(old.degree, grid);
    for (std::size_t v = 0; v < vectors.size(); ++v)
    {
      evaluate(basis, old.values + v * old.node_count, 0, jets);
      for (unsigned int q = 0; q < jets.size(); ++q)
      {
        const auto [x, y, z] = grid.indices(q);
        (*vectors[v])[space.nodes_of(c)[first[0] + x + n * (first[1] + y + n * (first[2] + z))]] =
            jets[q].value;
      }
    }
  }
}
} // namespace amphase
