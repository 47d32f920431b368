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

/// Where an unknown lies, and what waves do there.
struct UnknownSite
{
  Point position;
  /// The carrier's phase, which the unknown is free of.
  double phase = 0.;
  double wavenumber = 0.;
  /// Grows downstream.
  double arrival = 0.;
  /// The largest wavenumber times the node spacing.
  double phase_per_node = 0.;
  /// Of its cell.
  unsigned int degree = 1;
  /// Tells the pressure and the components of a displacement apart.
  unsigned int slot = 0;
};

/// What the multigrid preconditioner needs to know beyond the matrix.
struct MultigridInput
{
  /// For each owned unknown.
  std::vector<UnknownSite> sites;
  /// The unknowns of each of this rank's cells.
  IndexLists cells;
  Prolongation prolongation;
};
} // namespace amphase
