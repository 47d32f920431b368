#pragma once

#include <amphase/base/types.h>

#include <vector>

namespace amphase
{
/// Finds how far, and which way, one vertex moves when the faces around it are offset.
class Mitre
{
public:
  /// A face that moves by `distance` along its unit normal.
  void add_face(const Point &normal, double distance);
  /// A plane in which the vertex must stay.
  void add_wall(const Point &normal);

  Point displacement() const;
  /// By the faces' common distance, in a given direction.
  Point displacement_along(const Point &direction) const;
  /// The part of a displacement that keeps the vertex in its walls.
  Point along_walls(const Point &displacement) const;

private:
  /// Faces with nearly the same normal, which are taken for one smooth surface.
  struct Sheet
  {
    Point normal_sum;
    double distance_sum = 0.;
    double count = 0.;
  };

  /// Orthonormal.
  std::vector<Point> barred_directions() const;
  static void add_to(std::vector<Sheet> &sheets, const Point &normal, double distance);

  std::vector<Sheet> faces;
  std::vector<Sheet> walls;
};
} // namespace amphase
