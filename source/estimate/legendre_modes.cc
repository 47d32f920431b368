#include "estimate/legendre_modes.h"

#include <cmath>

namespace amphase
{
LegendreModes::LegendreModes(const unsigned int dim, const unsigned int degree)
    : dim(dim), degree(degree), strides{1, degree + 1, std::size_t{degree + 1} * (degree + 1)}
{
  // Legendre polynomials are orthogonal in the Gauss-Lobatto rule. Only the highest has another
  // norm there.
  for (unsigned int below = 0; below <= degree; ++below)
  {
    const unsigned int n = degree - below;
    std::vector<double> &row = factors.emplace_back();
    for (const double node : lobatto_nodes(degree))
    {
      const double x = 2. * node - 1.;
      const double weight = 1. / (degree * (degree + 1.) * std::pow(std::legendre(degree, x), 2));
      row.push_back(weight * std::legendre(n, x) * (below == 0 ? n : 2. * n + 1.) /
                    std::sqrt(2. * n + 1.));
    }
  }
  const Grid grid = Grid::nodes(dim, degree);
  for (unsigned int d = 0; d < dim; ++d)
    for (const unsigned int node : face_nodes(dim, degree, 2 * d))
      lines[d].emplace_back(node, grid.weight(node) / grid.weights[d][0]);
}

double LegendreModes::square_on_line(const std::vector<Complex> &local, const std::size_t first,
                                     const unsigned int direction, const unsigned int below) const
{
  const std::vector<double> &row = factors.at(below);
  Complex mode;
  for (std::size_t i = 0; i < row.size(); ++i)
    mode += row[i] * local[first + i * strides[direction]];
  return std::norm(mode);
}

double LegendreModes::mean_square(const std::vector<Complex> &local, const unsigned int direction,
                                  const unsigned int below) const
{
  double sum = 0.;
  for (const auto &[first, weight] : lines[direction])
    sum += weight * square_on_line(local, first, direction, below);
  return sum;
}

double LegendreModes::summed_square(const std::vector<Complex> &local,
                                    const unsigned int below) const
{
  double sum = 0.;
  for (unsigned int d = 0; d < dim; ++d)
    sum += mean_square(local, d, below);
  return sum;
}

double LegendreModes::square_at_vertex(const std::vector<Complex> &local,
                                       const unsigned int vertex) const
{
  double sum = 0.;
  for (unsigned int d = 0; d < dim; ++d)
  {
    std::size_t first = 0;
    for (unsigned int other = 0; other < dim; ++other)
      if (other != d && (vertex >> other & 1U) != 0)
        first += degree * strides[other];
    sum += square_on_line(local, first, d, 0);
  }
  return sum;
}
} // namespace amphase
