#pragma once

#include "base/polynomials.h"
#include "formulation/weak_form.h"

#include <vector>

namespace amphase
{
/// A tensor product of points in the unit cell, with weights; the first direction runs fastest.
struct Grid
{
  static constexpr unsigned int capacity = highest_degree + 2;

  static Grid gauss(unsigned int dim, unsigned int point_count);
  /// The nodes of FE_Q(degree).
  static Grid nodes(unsigned int dim, unsigned int degree);
  static Grid single(unsigned int dim, const Point &unit);
  /// This grid flattened onto a face.
  Grid on_face(unsigned int face) const;
  /// The half of this grid's box at the lower or upper end of `direction`.
  Grid half(unsigned int direction, bool upper) const;

  unsigned int size() const { return counts[0] * counts[1] * counts[2]; }
  std::array<unsigned int, 3> indices(const unsigned int q) const
  {
    return {q % counts[0], q / counts[0] % counts[1], q / (counts[0] * counts[1])};
  }
  double coordinate(const unsigned int direction, const unsigned int i) const
  {
    return lower[direction] + width[direction] * points[direction][i];
  }
  Point point(unsigned int q) const;
  double weight(unsigned int q) const;

  unsigned int dim = 2;
  std::array<unsigned int, 3> counts{{1, 1, 1}};
  /// Relative to the box that `lower` and `width` describe.
  std::array<std::array<double, capacity>, 3> points{};
  std::array<std::array<double, capacity>, 3> weights{};
  Point lower;
  Point width{1., 1., 1.};
};

/// The shape functions of FE_Q(degree) on a grid, direction by direction.
struct Basis
{
  Basis(unsigned int degree, const Grid &grid);

  unsigned int size() const { return node_counts[0] * node_counts[1] * node_counts[2]; }
  double *row(const unsigned int direction, const unsigned int derivative, const unsigned int q)
  {
    return &tables[direction][derivative][std::size_t{q} * node_counts[direction]];
  }
  const double *row(const unsigned int direction, const unsigned int derivative,
                    const unsigned int q) const
  {
    return &tables[direction][derivative][std::size_t{q} * node_counts[direction]];
  }
  /// Writes one derivative of every shape function at the grid point with these indices.
  void tabulate(const std::array<unsigned int, 3> &point,
                const std::array<unsigned int, 3> &derivative, double *values) const;

  unsigned int dim;
  std::array<unsigned int, 3> node_counts{{1, 1, 1}};
  std::array<unsigned int, 3> point_counts;

private:
  using Table = std::array<double, std::size_t{Grid::capacity} * (highest_degree + 1)>;
  std::array<std::array<Table, 3>, 3> tables;
};

/// out[o][q][i] = Σ table[q][n] in[o][n][i], on plain doubles so that one loop serves every type.
void contract(const double *table, std::size_t points, std::size_t nodes, std::size_t inner,
              std::size_t outer, const double *in, double *out);

/// Evaluates a polynomial, given by its nodal values, with its derivatives up to `order`.
template <typename Value>
void evaluate(const Basis &basis, const Value *nodal, unsigned int order,
              std::vector<Jet<Value>> &jets);

/// The nodes of a cell that lie on one of its faces.
std::vector<unsigned int> face_nodes(unsigned int dim, unsigned int degree, unsigned int face);
} // namespace amphase
