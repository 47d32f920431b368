#include "mesh/tensor_product.h"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <utility>

namespace amphase
{
namespace
{
Grid repeated(const unsigned int dim, const std::vector<double> &points,
              const std::vector<double> &weights)
{
  assert(points.size() <= Grid::capacity);
  Grid grid;
  grid.dim = dim;
  grid.weights[2][0] = 1.;
  for (unsigned int d = 0; d < dim; ++d)
  {
    grid.counts[d] = points.size();
    std::copy(points.begin(), points.end(), grid.points[d].begin());
    std::copy(weights.begin(), weights.end(), grid.weights[d].begin());
  }
  return grid;
}

/// With their number known, a line's nodes stay in registers.
template <std::size_t nodes>
void contract_lines(const double *table, const std::size_t points, const std::size_t inner,
                    const std::size_t outer, const double *__restrict in, double *__restrict out)
{
  using Pair = double __attribute__((vector_size(2 * sizeof(double))));
  const auto contract_line = [&](auto zero, const double *source, double *target)
  {
    std::array<decltype(zero), nodes> line;
#pragma GCC unroll 16
    for (std::size_t n = 0; n < nodes; ++n)
      std::memcpy(&line[n], source + n * inner, sizeof(zero));
    for (std::size_t q = 0; q < points; ++q)
    {
      auto sum = zero;
#pragma GCC unroll 16
      for (std::size_t n = 0; n < nodes; ++n)
        sum += table[q * nodes + n] * line[n];
      std::memcpy(target + q * inner, &sum, sizeof(sum));
    }
  };
  for (std::size_t o = 0; o < outer; ++o, in += nodes * inner, out += points * inner)
  {
    std::size_t i = 0;
    for (; i + 1 < inner; i += 2)
      contract_line(Pair{}, in + i, out + i);
    if (i < inner)
      contract_line(0., in + i, out + i);
  }
}

template <std::size_t... degrees>
constexpr auto contractions(std::index_sequence<degrees...> /*unused*/)
{
  return std::array{&contract_lines<degrees + 1>...};
}

template <typename Value>
Value &derivative_in(Jet<Value> &jet, const unsigned int x, const unsigned int y,
                     const unsigned int z)
{
  if (x + y + z == 0)
    return jet.value;
  if (x + y + z == 1)
    return jet.gradient[y + 2 * z];
  if (x == 2 || y == 2 || z == 2)
    return jet.hessian[y / 2 + z];
  return jet.hessian[2 + y + 2 * z];
}
} // namespace

void contract(const double *table, const std::size_t points, const std::size_t nodes,
              const std::size_t inner, const std::size_t outer, const double *in, double *out)
{
  static constexpr auto by_degree = contractions(std::make_index_sequence<highest_degree + 1>());
  by_degree[nodes - 1](table, points, inner, outer, in, out);
}

Grid Grid::gauss(const unsigned int dim, const unsigned int point_count)
{
  const Rule &rule = gauss_rule(point_count);
  return repeated(dim, rule.points, rule.weights);
}

Grid Grid::nodes(const unsigned int dim, const unsigned int degree)
{
  const Rule &rule = gauss_rule(degree + 1);
  std::vector<double> weights(degree + 1);
  std::array<double, highest_degree + 1> values{};
  for (unsigned int q = 0; q <= degree; ++q)
  {
    evaluate_lagrange(degree, rule.points[q], values.data());
    for (unsigned int i = 0; i <= degree; ++i)
      weights[i] += rule.weights[q] * values[i];
  }
  return repeated(dim, lobatto_nodes(degree), weights);
}

Grid Grid::single(const unsigned int dim, const Point &unit)
{
  Grid grid;
  grid.dim = dim;
  grid.lower = unit;
  grid.weights = {{{1.}, {1.}, {1.}}};
  return grid;
}

Grid Grid::on_face(const unsigned int face) const
{
  Grid grid = *this;
  grid.counts[face / 2] = 1;
  grid.points[face / 2][0] = face % 2;
  grid.weights[face / 2][0] = 1.;
  return grid;
}

Grid Grid::half(const unsigned int direction, const bool upper) const
{
  Grid grid = *this;
  grid.width[direction] /= 2.;
  grid.lower[direction] += upper ? grid.width[direction] : 0.;
  return grid;
}

Point Grid::point(const unsigned int q) const
{
  const auto [i, j, k] = indices(q);
  return {coordinate(0, i), coordinate(1, j), coordinate(2, k)};
}

double Grid::weight(const unsigned int q) const
{
  const auto [i, j, k] = indices(q);
  return weights[0][i] * weights[1][j] * weights[2][k] * width[0] * width[1] * width[2];
}

// Only the used part of the tables is written: clearing them would dominate a probe's cost.
// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
Basis::Basis(const unsigned int degree, const Grid &grid) : dim(grid.dim), point_counts(grid.counts)
{
  assert(degree >= 1 && degree <= highest_degree);
  tables[2][0][0] = 1.;
  tables[2][1][0] = tables[2][2][0] = 0.;
  for (unsigned int d = 0; d < dim; ++d)
  {
    node_counts[d] = degree + 1;
    for (unsigned int q = 0; q < point_counts[d]; ++q)
      evaluate_lagrange(degree, grid.coordinate(d, q), row(d, 0, q), row(d, 1, q), row(d, 2, q));
  }
}

void Basis::tabulate(const std::array<unsigned int, 3> &point,
                     const std::array<unsigned int, 3> &derivative, double *values) const
{
  const double *x = row(0, derivative[0], point[0]);
  const double *y = row(1, derivative[1], point[1]);
  const double *z = row(2, derivative[2], point[2]);
  for (unsigned int k = 0; k < node_counts[2]; ++k)
    for (unsigned int j = 0; j < node_counts[1]; ++j)
      for (unsigned int i = 0; i < node_counts[0]; ++i)
        *values++ = x[i] * y[j] * z[k];
}

template <typename Value>
void evaluate(const Basis &basis, const Value *nodal, const unsigned int order,
              std::vector<Jet<Value>> &jets)
{
  // NOLINTNEXTLINE(bugprone-sizeof-expression): Value may be double itself.
  constexpr std::size_t parts = sizeof(Value) / sizeof(double);
  constexpr std::size_t most = parts * Grid::capacity * Grid::capacity * Grid::capacity;
  std::array<std::array<double, most>, 3> stages;
  const auto [nx, ny, nz] = basis.node_counts;
  const auto [qx, qy, qz] = basis.point_counts;
  jets.resize(std::size_t{qx} * qy * qz);
  if (jets.empty())
    return;

  // The last direction comes first: it has the longest inner loops while the data are largest.
  for (unsigned int z = 0; z <= (basis.dim == 3 ? order : 0); ++z)
  {
    const auto *plane = reinterpret_cast<const double *>(nodal);
    if (basis.dim == 3)
    {
      contract(basis.row(2, z, 0), qz, nz, parts * nx * ny, 1, plane, stages[0].data());
      plane = stages[0].data();
    }
    for (unsigned int y = 0; y + z <= order; ++y)
    {
      contract(basis.row(1, y, 0), qy, ny, parts * nx, qz, plane, stages[1].data());
      for (unsigned int x = 0; x + y + z <= order; ++x)
      {
        contract(basis.row(0, x, 0), qx, nx, parts, std::size_t{qy} * qz, stages[1].data(),
                 stages[2].data());
        const auto offset = reinterpret_cast<char *>(&derivative_in(jets[0], x, y, z)) -
                            reinterpret_cast<char *>(jets.data());
        for (std::size_t q = 0; q < jets.size(); ++q)
          std::memcpy(reinterpret_cast<char *>(&jets[q]) + offset, &stages[2][q * parts],
                      sizeof(Value));
      }
    }
  }
}

template void evaluate(const Basis &, const double *, unsigned int, std::vector<Jet<double>> &);
template void evaluate(const Basis &, const Complex *, unsigned int, std::vector<Jet<Complex>> &);
template void evaluate(const Basis &, const Point *, unsigned int, std::vector<Jet<Point>> &);

std::vector<unsigned int> face_nodes(const unsigned int dim, const unsigned int degree,
                                     const unsigned int face)
{
  const unsigned int n = degree + 1;
  const std::array<unsigned int, 4> strides{1, n, n * n, n * n * n};
  std::vector<unsigned int> nodes;
  for (unsigned int node = 0; node < strides[dim]; ++node)
    if (node / strides[face / 2] % n == face % 2 * degree)
      nodes.push_back(node);
  return nodes;
}
} // namespace amphase
