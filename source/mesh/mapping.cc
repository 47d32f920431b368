#include "mesh/mapping.h"

namespace amphase
{
Mapping::Mapping(const Dimension dimension, const Grid &grid, const unsigned int order)
    : dimension(dimension), grid(grid), order(order)
{
}

const Basis &Mapping::basis(const unsigned int degree)
{
  if (!bases[degree])
    bases[degree] = std::make_unique<Basis>(degree, grid);
  return *bases[degree];
}

void Mapping::move_to(const Cell &cell)
{
  evaluate(basis(cell.mapping_degree), cell.mapping_nodes.data(), order, jets);
  if (order == 0)
    return;
  frames.resize(jets.size());
  for (std::size_t q = 0; q < jets.size(); ++q)
    frames[q] = frame_of(jets[q], dimension);
}

const std::vector<Jet<ComplexVector>> &Mapping::stretch(const Cell &cell,
                                                        const LayerStretching &layer)
{
  // The position is linear in the depth s, so its imaginary part is Im(s) ∂x/∂s: the mapping's own
  // polynomial, with other functions in the first direction.
  Basis shifted = basis(cell.mapping_degree);
  const double span = cell.depth[1] - cell.depth[0];
  for (unsigned int q = 0; q < grid.counts[0]; ++q)
  {
    const std::array<double, 3> shift = layer.shift(cell.depth[0] + span * grid.coordinate(0, q));
    double chain_factor = 1. / span;
    for (unsigned int derivative = 0; derivative < 3; ++derivative, chain_factor *= span)
    {
      double *row = shifted.row(0, derivative, q);
      std::fill_n(row, cell.mapping_degree + 1, 0.);
      row[cell.mapping_degree] = chain_factor * shift[derivative];
      row[0] = -row[cell.mapping_degree];
    }
  }
  evaluate(shifted, cell.mapping_nodes.data(), order, shifts);

  const Complex turn(-layer.real_share, 1.);
  stretched.resize(jets.size());
  for (std::size_t q = 0; q < jets.size(); ++q)
  {
    stretched[q].value = jets[q].value + turn * shifts[q].value;
    for (unsigned int d = 0; d < 3; ++d)
      stretched[q].gradient[d] = jets[q].gradient[d] + turn * shifts[q].gradient[d];
    for (unsigned int d = 0; d < 6; ++d)
      stretched[q].hessian[d] = jets[q].hessian[d] + turn * shifts[q].hessian[d];
  }
  return stretched;
}

CellQuadrature::CellQuadrature(const Space &space, const Dimension dimension,
                               const unsigned int extra)
    : space(space), mappings([dim = space.dim, dimension, extra](const unsigned int degree)
                             { return Mapping(dimension, Grid::gauss(dim, degree + extra), 1); })
{
}

const Mapping &CellQuadrature::in(const std::size_t c)
{
  Mapping &mapping = mappings[space.degree_of(c)];
  mapping.move_to(space.cell(c));
  return mapping;
}
} // namespace amphase
