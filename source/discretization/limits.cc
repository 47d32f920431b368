#include "discretization/limits.h"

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
