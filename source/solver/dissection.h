#pragma once

#include "solver/layout.h"

namespace amphase
{
/// This rank's rows of a symmetric pattern, in groups that have the same columns. All indices are
/// global.
struct RowGroups
{
  /// For each owned row, the first row of its group.
  std::vector<int> leaders;
  /// For each group, in the order of those first rows.
  IndexLists columns;
};

/// Collective. On rank 0, each row's place in METIS's nested dissection, counted from 1 as MUMPS
/// does. Empty on the other ranks, and if METIS fails.
std::vector<int> dissection_order(const Communicator &communicator, const RowGroups &groups);
} // namespace amphase
