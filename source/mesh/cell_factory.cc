#include "mesh/cell_factory.h"

#include "mesh/tensor_product.h"

namespace amphase
{
namespace
{
void measure(Cell &cell, const unsigned int dim)
{
  const unsigned int n = cell.mapping_degree + 1;
  const std::array<unsigned int, 3> strides{1, n, n * n};
  for (unsigned int vertex = 0; vertex < 1U << dim; ++vertex)
  {
    unsigned int node = 0;
    for (unsigned int d = 0; d < dim; ++d)
      node += (vertex >> d & 1U) * (n - 1) * strides[d];
    cell.centre += cell.mapping_nodes[node] / static_cast<double>(1U << dim);
    for (unsigned int d = 0; d < dim; ++d)
      if ((vertex >> d & 1U) == 0)
        cell.extents[d] =
            std::max(cell.extents[d], length(cell.mapping_nodes[node + (n - 1) * strides[d]] -
                                             cell.mapping_nodes[node]));
  }
}
} // namespace

CellFactory::CellFactory(std::shared_ptr<const CoarseMesh> coarse_mesh,
                         std::vector<bool> solid_regions, const MappingAccuracy accuracy)
    : coarse(std::move(coarse_mesh)), solid_regions(std::move(solid_regions)), accuracy(accuracy),
      dim(coordinate_count(coarse->dimension)), deviations(coarse->cells.size())
{
}

std::vector<Point> CellFactory::sample(const CellKey &key, const unsigned int degree) const
{
  const Chart &chart = *coarse->cells[key.coarse].chart;
  const std::vector<double> &nodes = lobatto_nodes(degree);
  const double width = std::ldexp(1., -static_cast<int>(key.level));
  std::vector<Point> points;
  points.reserve(nodes.size() * nodes.size() * (dim == 3 ? nodes.size() : 1));
  for (unsigned int k = 0; k <= (dim == 3 ? degree : 0); ++k)
    for (const double y : nodes)
      for (const double x : nodes)
        points.push_back(chart.position(
            width * Point(key.offset[0] + x, key.offset[1] + y, key.offset[2] + nodes[k])));
  return points;
}

Point CellFactory::middle_of(const CellKey &key) const
{
  const Point offset(key.offset[0], key.offset[1], key.offset[2]);
  return coarse->cells[key.coarse].chart->position(std::ldexp(1., -static_cast<int>(key.level)) *
                                                   (offset + unit_middle(dim)));
}

bool CellFactory::is_solid(const CellKey &key) const
{
  return solid_regions[coarse->cells[key.coarse].region];
}

double CellFactory::deviation(const unsigned int coarse_cell, const unsigned int degree)
{
  std::vector<double> &known = deviations[coarse_cell];
  while (known.size() < degree)
  {
    // These points lie near no node of any degree.
    Grid grid = Grid::gauss(dim, 2);
    for (unsigned int d = 0; d < dim; ++d)
      grid.points[d] = {0.13, 0.57};
    std::vector<Jet<Point>> mapped;
    const auto next = static_cast<unsigned int>(known.size() + 1);
    evaluate(Basis(next, grid), sample({coarse_cell, 0, {}}, next).data(), 0, mapped);
    double largest = 0.;
    for (unsigned int q = 0; q < grid.size(); ++q)
      largest =
          std::max(largest, length(mapped[q].value -
                                   coarse->cells[coarse_cell].chart->position(grid.point(q))));
    known.push_back(largest);
  }
  return known[degree - 1];
}

Cell CellFactory::make(const Forest::Leaf &leaf)
{
  const CellKey &key = leaf.key;
  const CoarseCell &ancestor = coarse->cells[key.coarse];
  const double width = std::ldexp(1., -static_cast<int>(key.level));
  Cell cell;
  cell.key = key;
  cell.region = ancestor.region;
  cell.neighbour_regions = leaf.neighbour_regions;
  cell.zone = ancestor.layer != no_boundary ? Zone::layer
              : solid_regions[cell.region]  ? Zone::solid
                                            : Zone::fluid;
  for (unsigned int face = 0; face < 2 * dim; ++face)
    cell.is_wet[face] = cell.zone != Zone::solid && solid_regions[cell.neighbour_regions[face]];
  for (unsigned int end = 0; end < 2; ++end)
    cell.depth[end] =
        ancestor.depth[0] + (ancestor.depth[1] - ancestor.depth[0]) * width * (key.offset[0] + end);
  cell.boundaries.fill(no_boundary);
  for (unsigned int face = 0; face < 2 * dim; ++face)
    if (key.offset[face / 2] == face % 2 * ((1U << key.level) - 1))
      cell.boundaries[face] = ancestor.boundaries[face];

  const Point &first = coarse->vertices[ancestor.vertices[0]];
  const double size = width * length(coarse->vertices[ancestor.vertices[(1U << dim) - 1]] - first);
  const double round_off = 1e-14 * (size + length(first));
  const double allowed = std::max(std::min(accuracy.absolute, accuracy.relative * size), round_off);
  while (cell.mapping_degree < highest_degree &&
         deviation(key.coarse, cell.mapping_degree) * std::pow(width, cell.mapping_degree + 1) >
             allowed)
    ++cell.mapping_degree;
  cell.mapping_nodes = sample(key, cell.mapping_degree);
  measure(cell, dim);
  return cell;
}
} // namespace amphase
