#pragma once

#include "mesh/forest.h"

/// Carries degrees and nodal vectors through a refinement, cell by cell.
namespace amphase
{
using NodalVectors = std::vector<std::vector<double> *>;

/// A cell's key and degree, and its values of each vector. `space` is needed only with vectors.
Forest::Record pack_cell(const Cell &cell, std::size_t c, const Space *space,
                         const NodalVectors &vectors);

/// The highest degree of the old cells in a record.
unsigned int inherited_degree(const Forest::Record &record, unsigned int dim,
                              std::size_t vector_count);

/// Interpolates the old cells' polynomials at the nodes of the new cell `c`.
void unpack_cell(const Forest::Record &record, const Space &space, std::size_t c,
                 const NodalVectors &vectors);
} // namespace amphase
