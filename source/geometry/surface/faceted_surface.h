#pragma once

#include <amphase/base/types.h>

#include <limits>
#include <string>
#include <vector>

namespace amphase
{
inline constexpr unsigned int no_index = std::numeric_limits<unsigned int>::max();

/// The patch of the facets that a file does not name.
inline constexpr const char *unnamed_patch = "body";

/// Side s of a triangle runs from its corner s to this one.
constexpr unsigned int next_corner(const unsigned int corner)
{
  return (corner + 1) % 3;
}

constexpr unsigned int previous_corner(const unsigned int corner)
{
  return (corner + 2) % 3;
}

using Corners = std::array<Point, 3>;
/// For each corner of a triangle.
using Weights = std::array<double, 3>;

/// Twice as long as the area.
inline Point area_normal(const Corners &at)
{
  return cross(at[1] - at[0], at[2] - at[0]);
}

inline Point weighted(const Corners &at, const Weights &weights)
{
  return weights[0] * at[0] + weights[1] * at[1] + weights[2] * at[2];
}

inline Point centroid(const Corners &at)
{
  return (at[0] + at[1] + at[2]) / 3.;
}

/// The barycentric coordinates of a point's shadow on a triangle's plane.
Weights weights_of(const Corners &at, const Point &point);
unsigned int longest_side(const Corners &at);
double side_length(const Corners &at, unsigned int side);

struct Bounds
{
  void add(const Point &point);
  double diagonal() const { return length(upper - lower); }
  Point centre() const { return .5 * (lower + upper); }
  /// Zero inside.
  double squared_distance(const Point &point) const;

  Point lower{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Point upper{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};

/// A plane at right angles to an axis, with the fluid on one side.
struct Plane
{
  double height_of(const Point &point) const { return side * (point[axis] - level); }

  std::string name;
  unsigned int axis = 0;
  double level = 0.;
  /// +1 if the fluid is where the coordinate is larger, else −1.
  double side = 1.;
  /// A wall may have recesses. A plane of symmetry cuts off all that is behind it.
  bool is_wall = true;
};

/// The curved shape of a flat triangle: how far the middle of each side rises from it.
struct Bend
{
  Corners corners;
  Corners rises;
};

struct SurfaceTriangle
{
  /// Once mended, anticlockwise as seen from the fluid.
  std::array<unsigned int, 3> corners{};
  unsigned int patch = 0;
  /// The CAD face, if the file has any. Negative on what is not the body.
  int face = 0;
  /// Of the triangle, or of the one that it was cut from.
  unsigned int bend = no_index;
};

/// A body's surface, as finely as its file gives it.
struct FacetedSurface
{
  Corners corners_of(const SurfaceTriangle &triangle) const
  {
    return {vertices[triangle.corners[0]], vertices[triangle.corners[1]],
            vertices[triangle.corners[2]]};
  }
  /// Takes a point of a flat triangle to the shape that it stands for.
  Point on_shape(const SurfaceTriangle &triangle, const Point &point) const;
  /// Of the triangles.
  Bounds bounds() const;
  /// The distance below which two points are one.
  double resolution() const;
  /// For messages: in the file's own numbers.
  std::string place(const Point &point) const;
  /// Adds the patch if it is new.
  unsigned int patch_named(const std::string &name);
  /// Drops the vertices and patches that no triangle has.
  void drop_unused();

  std::vector<Point> vertices;
  std::vector<SurfaceTriangle> triangles;
  std::vector<Bend> bends;
  std::vector<std::string> patch_names;
  /// Those that it is cut off at.
  std::vector<Plane> planes;
  double metres_per_unit = 1.;
  /// The root mean square distance of all this from the CAD faces.
  double deviation = 0.;
};
} // namespace amphase
