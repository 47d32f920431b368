#pragma once

#include "solver/layout.h"

#include <unordered_map>

namespace amphase
{
/// A layout that turns global indices into local ones, and takes in further ghosts.
class GrowingLayout
{
public:
  static constexpr int absent = -1;

  explicit GrowingLayout(Layout start) : grown(std::move(start))
  {
    for (int local = grown.owned; local < grown.local_count(); ++local)
      ghost_indices[grown.global_index(local)] = local;
  }

  int find(const int global) const
  {
    if (global >= grown.first && global < grown.first + grown.owned)
      return global - grown.first;
    const auto found = ghost_indices.find(global);
    return found == ghost_indices.end() ? absent : found->second;
  }

  int include(const int global)
  {
    if (const int local = find(global); local != absent)
      return local;
    grown.ghosts.push_back(global);
    return ghost_indices[global] = grown.local_count() - 1;
  }

  const Layout &layout() const { return grown; }

private:
  Layout grown;
  std::unordered_map<int, int> ghost_indices;
};
} // namespace amphase
