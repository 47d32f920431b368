#include "discretization/cost.h"

#include <algorithm>
#include <cmath>

namespace amphase
{
namespace
{
/// In seconds: for a cell, for each of its nodes, and for each entry of its matrix. A carrier's
/// equations have more terms and no symmetry, which puts a factor on all three.
struct Prices
{
  double cell;
  double node;
  double entry;
  double with_carrier;
};
constexpr Prices in_plane{40e-6, 10e-6, 0.1e-6, 3.};
constexpr Prices in_space{200e-6, 20e-6, 0.3e-6, 1.8};

/// In space, for the square of the nodes.
constexpr double price_of_factors = 5e-10;
/// For each node: the blocks' factors, and the iterations for one load and its estimate.
constexpr double price_of_blocks = 30e-6;
constexpr double price_of_sweeps = 50e-6;
} // namespace

unsigned int highest_chosen_degree(const unsigned int dim, const Formulation formulation)
{
  constexpr unsigned int less_in_space = 2;
  constexpr unsigned int less_with_carrier = 2;
  return highest_cell_degree - (dim == 3 ? less_in_space : 0) -
         (formulation != Formulation::pressure ? less_with_carrier : 0);
}

CostModel::CostModel(const unsigned int dim, const Formulation formulation) : dim(dim)
{
  const Prices &prices = dim == 2 ? in_plane : in_space;
  for (unsigned int degree = 1; degree <= highest_cell_degree; ++degree)
    cell_costs[degree] = (formulation == Formulation::pressure ? 1. : prices.with_carrier) *
                         (prices.cell + prices.node * std::pow(degree, dim) +
                          prices.entry * std::pow(degree + 1., 2 * dim));
}

double CostModel::of_factors(const double nodes, const double share) const
{
  return dim == 2 ? 0.
                  : nodes * std::min(share * price_of_factors * nodes,
                                     price_of_blocks + price_of_sweeps);
}

bool CostModel::blocks_beat_factors(const double nodes, const double loads)
{
  return price_of_blocks + loads * price_of_sweeps < price_of_factors * nodes;
}
} // namespace amphase
