#pragma once

#include "geometry/elements/reference_element.h"

#include <algorithm>
#include <cassert>
#include <limits>
#include <map>
#include <string>

namespace amphase
{
/// The sorted nodes of a vertex, edge or face, padded with `no_node`.
using PartKey = std::array<unsigned int, 4>;

inline constexpr unsigned int no_node = std::numeric_limits<unsigned int>::max();

struct Element
{
  const ReferenceElement &reference() const { return ReferenceElement::of(topology); }

  /// One of this element's parts as an element of its own.
  Element part(const ReferenceElement::Part &part) const
  {
    Element result = *this;
    result.topology = part.topology;
    result.nodes.fill(no_node);
    for (std::size_t i = 0; i < part.vertices.size(); ++i)
      result.nodes[i] = nodes[part.vertices[i]];
    return result;
  }

  /// For an element of at most two dimensions.
  PartKey key() const
  {
    assert(reference().dimension <= 2);
    PartKey sorted{{nodes[0], nodes[1], nodes[2], nodes[3]}};
    std::sort(sorted.begin(), sorted.end());
    return sorted;
  }

  Topology topology = Topology::point;
  /// The vertices, in the order of the reference element, padded with `no_node`.
  std::array<unsigned int, 8> nodes{};
  /// The file's number for the element.
  std::size_t number = 0;
  /// The geometric curve, surface or volume that it belongs to.
  int entity = 0;
  /// Its physical group, or 0. An element in several groups is listed once for each.
  int group = 0;
  /// The root mean square distance from the CAD geometry; negative if there is none.
  double deviation = -1.;
};

/// What an edge or face adds to the shape that its ends or its edges give it: its bubble function
/// times a polynomial in its two unit coordinates, measured from 1/2.
struct Bulge
{
  /// The nodes at the unit points (0, 0), (1, 0) and, for a face, (0, 1).
  std::array<unsigned int, 3> frame{};
  unsigned int degree = 0;
  /// By rising power of the second coordinate, then of the first, up to the total `degree`.
  std::vector<Point> coefficients;
};

/// A mesh as files describe it: elements of any shape, and tagged elements one dimension lower.
struct ElementMesh
{
  std::vector<Point> nodes;
  std::vector<Element> elements;
  /// Of the curved edges and faces only.
  std::map<PartKey, Bulge> bulges;
  /// By dimension and group. A group with no name goes by its number.
  std::map<std::pair<int, int>, std::string> group_names;
};
} // namespace amphase
