#pragma once

#include "geometry/elements/element_mesh.h"

#include <amphase/base/error.h>

namespace amphase
{
/// A fault that another mesh of the same geometry may not have.
class BadMesh : public InputError
{
public:
  using InputError::InputError;
};

/// A cell that is flat, inverted or tangled.
class BadCell : public BadMesh
{
public:
  BadCell(const ElementMesh &mesh, const Element &element, const std::string &fault);

  Point place;
};

/// An element of the mesh's full dimension, listed once.
struct Tile
{
  Element element;
  std::vector<int> groups;
};

/// A side of one tile, or between two.
struct Facet
{
  bool is_outer() const { return tiles[1] == no_node; }

  /// With the entity and deviation of the file's element here, if it has one.
  Element element;
  std::array<unsigned int, 2> tiles{{no_node, no_node}};
  std::vector<int> groups;
};

/// How the elements fill the domain.
struct Tiling
{
  /// Throws BadCell unless the tiles, taken with straight sides, are sound and do not overlap their
  /// neighbours. Each may have either orientation.
  Tiling(const ElementMesh &mesh, unsigned int dimension);

  unsigned int dimension;
  std::vector<Tile> tiles;
  /// Those that shape the model: outer or tagged, or between tiles of different entities or groups.
  std::map<PartKey, Facet> facets;
};
} // namespace amphase
