#pragma once

#include "geometry/elements/tiling.h"

#include <amphase/geometry/coarse_mesh.h>

namespace amphase
{
/// The indices into a coarse mesh's names.
struct ElementLabels
{
  /// For each tile.
  std::vector<unsigned int> regions;
  /// For each outer facet.
  std::map<PartKey, int> boundaries;
  /// For each inner facet.
  std::map<PartKey, std::set<std::string>> interfaces = {};
};

/// A physical group with no name goes by its number.
std::string group_name(const ElementMesh &mesh, int dimension, int group);

/// Fills in the names of `coarse` from the physical groups, or from the entities' numbers where a
/// file has no groups. Where groups are nested, the smallest gives the name.
ElementLabels assign_names(const ElementMesh &mesh, const Tiling &tiling, CoarseMesh &coarse);
} // namespace amphase
