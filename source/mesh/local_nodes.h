#pragma once

#include "mesh/space.h"

namespace amphase
{
/// For each hanging node, its masters and their weights.
using HangingNodes = std::map<int, std::vector<std::pair<int, double>>>;

/// Takes a space whose cells have global node numbers, as `hanging` has. Gives it local ones, its
/// ghosts and its masters. `layout` says which nodes this rank owns. Collective.
void localise_nodes(const Layout &layout, const HangingNodes &hanging, Space &space);
} // namespace amphase
