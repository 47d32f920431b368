#pragma once

#include <vector>

namespace amphase
{
/// A quadrature rule on [0, 1].
struct Rule
{
  std::vector<double> points;
  std::vector<double> weights;
};

const Rule &gauss_rule(unsigned int point_count);

/// The nodes of FE_Q(degree) along one edge: Gauss-Lobatto points on [0, 1], ascending.
const std::vector<double> &lobatto_nodes(unsigned int degree);

inline constexpr unsigned int highest_degree = 10;

/// Writes the Lagrange polynomials on `lobatto_nodes(degree)` at `x`, and their first and second
/// derivatives where the pointer is not null. Each array takes degree + 1 values.
void evaluate_lagrange(unsigned int degree, double x, double *values, double *first = nullptr,
                       double *second = nullptr);
} // namespace amphase
