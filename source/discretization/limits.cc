#include "discretization/limits.h"

#include "discretization/memory.h"
#include "discretization/solver_choice.h"

#include <set>

namespace amphase
{
namespace
{
/// The forecast of the memory may be this much too low before a mesh is wasted.
constexpr double memory_margin = 1.15;
constexpr double most_named_splits = 100000.;

double nodes_per_cell(const Discretization &discretization)
{
  return std::pow(discretization.mesh().mean_degree(), discretization.problem()->dim);
}
} // namespace

double bytes_per_unknown(const Discretization &discretization, const double cells)
{
  const Problem &problem = *discretization.problem();
  const auto coarse_cells = static_cast<double>(discretization.coarse_mesh()->cells.size());
  double outer_faces = 0.;
  for (const CoarseCell &cell : discretization.coarse_mesh()->cells)
    for (unsigned int face = 0; face < 2 * problem.dim; ++face)
      outer_faces += cell.boundaries[face] >= 0 ? 1. : 0.;
  // Both give a cube's side; the second is less for a duct or a slab.
  const double thickness = std::min(std::pow(coarse_cells, 1. / problem.dim),
                                    2. * problem.dim * coarse_cells / std::max(1., outer_faces));
  // With solids, the estimate's equations are assembled and factorised.
  const double degree = discretization.mesh().mean_degree();
  const double solved = degree + (problem.has_solids() ? 1. : 0.);
  return std::pow(solved / degree, problem.dim) *
         bytes_per_unknown(problem.dimension, solved, is_solved_directly(discretization),
                           {!discretization.needs_rays(),
                            thickness * std::pow(cells / coarse_cells, 1. / problem.dim)});
}

unsigned long most_unknowns(const Discretization &discretization)
{
  // The cost of an unknown grows slowly with their number, so a few rounds settle it.
  constexpr int rounds = 6;
  double unknowns = 1e5;
  for (int round = 0; round < rounds; ++round)
    unknowns =
        discretization.input().memory /
        (memory_margin *
         bytes_per_unknown(discretization, unknowns / (2. * nodes_per_cell(discretization))));
  return std::min(discretization.input().settings.maximum_unknowns,
                  static_cast<unsigned long>(unknowns));
}

double most_nodes(const Discretization &discretization)
{
  return static_cast<double>(most_unknowns(discretization)) / unknowns_per_inner_node;
}

double most_cells(const Discretization &discretization)
{
  return most_nodes(discretization) / nodes_per_cell(discretization);
}

double count_unknowns(const Discretization &discretization)
{
  return static_cast<double>(Unknowns(discretization.mesh().space()).real_count());
}

double room_for_splits(const Discretization &discretization)
{
  const auto cells = static_cast<double>(discretization.mesh().total_cell_count());
  return std::min(most_named_splits, (most_cells(discretization) - cells) /
                                         cells_per_split(discretization.problem()->dim));
}

void split_named(Discretization &discretization, const std::vector<CellKey> &keys, Wave *wave)
{
  const Communicator &communicator = discretization.input().communicator;
  if (communicator.sum(static_cast<double>(keys.size())) > most_named_splits)
    return;
  const std::vector<CellKey> all = communicator.all_gather(keys);
  const std::set<CellKey> chosen(all.begin(), all.end());
  discretization.split_while([&](const Cell &cell) { return chosen.count(cell.key) > 0; }, wave);
}
} // namespace amphase
