#pragma once

#include "solver/layout.h"

namespace amphase
{
/// The embedding of the degree-1 space: one row for each owned unknown, with no column twice.
struct Prolongation
{
  /// Of the degree-1 unknowns.
  Layout layout;
  IndexLists columns;
  std::vector<double> weights;
};

/// What the multigrid preconditioner needs to know beyond the matrix, for each owned unknown.
struct MultigridInput
{
  /// Grows downstream.
  std::vector<double> arrival;
  /// The wavenumber times the node spacing.
  std::vector<double> phase_per_node;
  Prolongation prolongation;
};
} // namespace amphase
