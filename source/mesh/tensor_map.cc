#include "mesh/tensor_map.h"

#include "mesh/tensor_product.h"

#include <cassert>

namespace amphase
{
namespace
{
/// The Lagrange polynomial of point `j` at x, without its factor for the point `skipped`.
double lagrange(const std::vector<double> &points, const std::size_t j, const double x,
                const std::size_t skipped)
{
  double product = 1.;
  for (std::size_t m = 0; m < points.size(); ++m)
    if (m != j)
      product *= (m == skipped ? 1. : x - points[m]) / (points[j] - points[m]);
  return product;
}
} // namespace

TensorMap::TensorMap(const unsigned int dim, const std::vector<double> &from,
                     const std::vector<double> &to)
    : dim(dim), columns(from.size()), rows(to.size())
{
  assert(std::max(rows, columns) <= highest_degree + 1);
  for (const double x : to)
    for (std::size_t j = 0; j < columns; ++j)
      tables[0].push_back(lagrange(from, j, x, j));
  transpose();
}

TensorMap TensorMap::derivative(const unsigned int dim, const std::vector<double> &points)
{
  TensorMap map(dim, points, points);
  for (std::size_t i = 0, n = points.size(); i < n; ++i)
  {
    double *row = &map.tables[0][i * n];
    row[i] = 0.;
    for (std::size_t j = 0; j < n; ++j)
      if (j != i)
        row[i] -= row[j] = lagrange(points, j, points[i], i);
  }
  map.transpose();
  return map;
}

void TensorMap::transpose()
{
  tables[1].resize(tables[0].size());
  for (std::size_t i = 0; i < rows; ++i)
    for (std::size_t j = 0; j < columns; ++j)
      tables[1][j * rows + i] = tables[0][i * columns + j];
}

template <typename Value>
void TensorMap::apply(const std::vector<Value> &source, std::vector<Value> &result,
                      const Sense sense) const
{
  constexpr std::size_t parts = std::is_same_v<Value, Complex> ? 2 : 1;
  constexpr std::size_t line = highest_degree + 1;
  const std::size_t from = sense == Sense::forward ? columns : rows;
  const std::size_t to = sense == Sense::forward ? rows : columns;
  result.resize(dim == 2 ? to * to : to * to * to);
  std::array<std::array<double, parts * line * line * line>, 2> stages;
  const auto *in = reinterpret_cast<const double *>(source.data());
  std::size_t inner = parts * source.size();
  for (std::size_t d = 0, outer = 1; d < dim; ++d, outer *= to)
  {
    double *out = d + 1 == dim ? reinterpret_cast<double *>(result.data()) : stages[d].data();
    inner /= from;
    contract(tables[static_cast<int>(sense)].data(), to, from, inner, outer, in, out);
    in = out;
  }
}

template void TensorMap::apply(const std::vector<double> &, std::vector<double> &, Sense) const;
template void TensorMap::apply(const Vector &, Vector &, Sense) const;

void TensorMap::apply_along(const unsigned int direction, const Vector &source, Vector &result,
                            const Sense sense) const
{
  assert(rows == columns);
  const std::array<std::size_t, 3> strides{1, rows, rows * rows};
  result.resize(source.size());
  contract(tables[static_cast<int>(sense)].data(), rows, rows, 2 * strides[direction],
           strides[dim - 1 - direction], reinterpret_cast<const double *>(source.data()),
           reinterpret_cast<double *>(result.data()));
}
} // namespace amphase
