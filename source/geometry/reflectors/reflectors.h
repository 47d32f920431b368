#pragma once

#include "geometry/box.h"
#include "geometry/face.h"

#include <amphase/model/mirror.h>
#include <amphase/model/model.h>

#include <optional>

namespace amphase
{
/// A point of a surface, with the area that it stands for; of a whole ring when axisymmetric.
struct SurfaceSample
{
  Point position;
  /// Out of the fluid.
  Point normal;
  double area = 0.;
};

/// About `count` Gauss points on some faces, and at least four on each.
std::vector<SurfaceSample> sample_faces(const std::vector<Face> &faces, std::size_t count);

/// Holds the faces, and what may bulge between their samples.
Box box_round(const std::vector<Face> &faces);

/// What sends back one wave for each that meets it: a flat wall that goes on for ever, or a body
/// whose whole surface can be seen from its centre.
struct Reflector
{
  /// Of a body, to within the spacing of its samples, and never more.
  double distance_to(const Box &box) const;

  std::string name;
  std::vector<Face> faces;
  std::set<int> boundaries;
  /// Set for a wall.
  std::optional<Mirror> plane;
  Point centre;
};

struct Reflectors
{
  std::vector<Reflector> walls;
  std::vector<Reflector> bodies;
  /// The planes of all flat boundaries that are not open, walls or not.
  std::vector<Mirror> planes;
  /// True if every other boundary is open.
  bool is_complete = false;
};

/// `model` has a condition for each boundary of the mesh, which has no layers.
Reflectors find_reflectors(const CoarseMesh &mesh, const Model &model);
} // namespace amphase
