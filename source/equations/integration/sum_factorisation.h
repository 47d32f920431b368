#pragma once

#include "mesh/tensor_product.h"
#include "solver/layout.h"

namespace amphase
{
/// Sums Σ c(q) ∂v(q) ∂'u(q) over a grid's points and over several terms, for all shape functions v
/// and u. It goes one direction at a time, and merges the terms that agree in the directions that
/// are left. Each step is a small product of real matrices, which BLAS does at the processor's
/// full width.
class SumFactorisation
{
public:
  /// The order in each direction.
  using Derivative = std::array<unsigned int, 3>;
  struct Term
  {
    Derivative test{};
    Derivative trial{};
  };

  /// Without trial functions the sums are a vector, and with them a row-major matrix.
  SumFactorisation(const Basis &basis, const std::vector<Term> &terms, bool has_trial_functions);

  Complex &coefficient(const std::size_t term, const std::size_t q)
  {
    return coefficients[term_starts[term] + q];
  }
  void add_sums_to(Vector &sums);

private:
  /// The terms that one product merges, as a row of `table` for each term and point.
  struct Group
  {
    int rows = 0;
    std::vector<double> table;
  };

  std::vector<std::size_t> term_starts;
  Vector coefficients;
  /// For each direction, the last one first.
  std::vector<std::vector<Group>> steps;
  int points;
  /// In one direction, the number of test functions, or of pairs of test and trial functions.
  int width;
  /// For each sum, where the last step leaves it.
  std::vector<int> places;
  std::array<std::vector<double>, 2> work;
};
} // namespace amphase
