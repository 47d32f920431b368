#pragma once

#include "geometry/elements/element_mesh.h"

#include <unordered_map>

namespace amphase
{
/// One of Gmsh's element types, of first or second order.
struct GmshType
{
  /// Throws InputError, with advice, for a pyramid and for higher orders.
  static const GmshType &of(long number);

  Topology topology;
  unsigned int node_count;
};

/// Builds a mesh from nodes and elements as Gmsh numbers and orders them. Throws InputError.
class ElementCollector
{
public:
  void add_node(std::size_t number, const Point &position);
  /// `nodes` holds `type.node_count` node numbers. `groups` may be empty.
  void add_element(std::size_t number, const GmshType &type, const std::size_t *nodes, int entity,
                   const std::vector<int> &groups);
  unsigned int index_of(std::size_t node_number) const;

  ElementMesh mesh;

private:
  std::unordered_map<std::size_t, unsigned int> node_indices;
  /// The node in the middle of each second-order edge and face.
  std::map<PartKey, unsigned int> centre_indices;
};
} // namespace amphase
