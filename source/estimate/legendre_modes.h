#pragma once

#include "mesh/tensor_product.h"

namespace amphase
{
/// Measures the Legendre modes of a cell's polynomial, given by its nodal values, along the lines
/// of nodes in one direction. A mode is named by how many degrees it lies `below` the highest.
class LegendreModes
{
public:
  LegendreModes(unsigned int dim, unsigned int degree);

  /// Over the cell: in one direction, and summed over all.
  double mean_square(const std::vector<Complex> &local, unsigned int direction,
                     unsigned int below = 0) const;
  double summed_square(const std::vector<Complex> &local, unsigned int below) const;
  /// The highest mode's, summed over the edges that meet at a vertex.
  double square_at_vertex(const std::vector<Complex> &local, unsigned int vertex) const;

private:
  double square_on_line(const std::vector<Complex> &local, std::size_t first,
                        unsigned int direction, unsigned int below) const;

  unsigned int dim;
  unsigned int degree;
  std::array<std::size_t, 3> strides;
  /// For each mode from the highest down, the factors on a line's values.
  std::vector<std::vector<double>> factors;
  /// For each direction, the lines' first nodes and their weights.
  std::array<std::vector<std::pair<unsigned int, double>>, 3> lines;
};
} // namespace amphase
