#pragma once

#include "geometry/gmsh_program/bulge_fit.h"

namespace amphase
{
/// One of Gmsh's element types, of any order, and what each of its nodes is to us.
struct ElementType
{
  /// The nodes inside one edge or face, and the bulge that passes through them.
  struct CurvedPart
  {
    const ReferenceElement::Part *part;
    std::vector<unsigned int> nodes;
    BulgeFit fit;
  };

  /// Throws InputError, with advice, for a pyramid or polygon.
  static const ElementType &of(int number);

  Topology topology = Topology::point;
  unsigned int node_count = 0;
  /// The node at each vertex of our reference element.
  std::array<unsigned int, 8> vertices{};
  /// Edges first. The nodes inside a volume do not shape the model, and are left out.
  std::vector<CurvedPart> curved_parts;
};
} // namespace amphase
