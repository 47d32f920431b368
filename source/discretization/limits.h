#pragma once

#include "discretization/discretization.h"

/// How far the settings and the memory let a discretization be refined.
namespace amphase
{
/// Two for each node, and a tenth more for the nodes on the mesh's surface.
inline constexpr double unknowns_per_inner_node = 2.2;

/// The settings' limit, or less if memory would run out first. Does not communicate.
unsigned long most_unknowns(const Discretization &discretization);
double most_nodes(const Discretization &discretization);
double most_cells(const Discretization &discretization);

/// The real unknowns that it has. Collective.
double count_unknowns(const Discretization &discretization);

/// What a split adds. About as many neighbours are split, to keep the levels graded.
inline double cells_per_split(const unsigned int dim)
{
  return 2. * ((1U << dim) - 1.);
}

/// How many cells `split_named` may be given without passing the limit.
double room_for_splits(const Discretization &discretization);

/// Splits the cells that any rank names, and those of their descendants. Every rank holds all of
/// the keys, so this does nothing if there are very many. Collective.
void split_named(Discretization &discretization, const std::vector<CellKey> &keys,
                 Wave *wave = nullptr);
} // namespace amphase
