#pragma once

#include "geometry/elements/element_mesh.h"

namespace amphase
{
/// The polynomial map from a reference element to a mesh's element: the straight-sided map plus the
/// bulges of its edges and faces. Each fades into the element, so neighbours agree where they meet.
class ElementMap
{
public:
  ElementMap(const ElementMesh &mesh, const Element &element);

  bool is_curved() const { return !terms.empty(); }
  Point position(const Point &unit) const;
  Point straight_position(const Point &unit) const;
  Point centre() const { return straight_position(reference->whole().centre); }
  /// The greatest distance from the first vertex to another.
  double size() const;

  /// For a face, or for a line in the plane z = 0. Its length is the ratio of areas.
  Point normal(const Point &unit) const;
  /// The derivatives along the unit axes. The third of a face is the unit vector along z.
  std::array<Point, 3> slopes(const Point &unit) const;
  /// For a volume, or for a face in the plane z = 0.
  double jacobian(const Point &unit) const;
  double straight_jacobian(const Point &unit) const;

private:
  /// A unit coordinate of a part, extended to the element as an affine function.
  struct Coordinate
  {
    double constant = 0.;
    Barycentric weights{};
  };

  struct Term
  {
    unsigned int mask = 0;
    std::array<Coordinate, 2> coordinates;
    Bulge bulge;
  };

  void add_term(const Element &element, const ReferenceElement::Part &part, const Bulge &bulge);
  Point straight_position(const Barycentric &coordinates) const;

  const ReferenceElement *reference;
  std::array<Point, 8> vertices;
  std::vector<Term> terms;
};

/// A bulge of degree 0 for an edge or face.
Bulge constant_bulge(const Element &part, const Point &coefficient);
} // namespace amphase
