#include "geometry/shell/prism_shell.h"

#include "geometry/angles.h"
#include "geometry/mesh_builder.h"
#include "geometry/surface/adjacency.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Round a convex edge of this angle the pressure goes as r^0.82, and round a square one as r^0.67.
constexpr double singular_angle = 40. * pi / 180.;

struct SharpParts
{
  std::vector<bool> vertices;
  /// For each triangle.
  std::vector<std::array<bool, 3>> sides;
};

SharpParts find_sharp_parts(const CoarseSurface &body, const Adjacency &adjacency)
{
  const std::vector<SurfaceTriangle> &triangles = body.flat.triangles;
  const auto normal_at_side = [&](const unsigned int t, const unsigned int side)
  {
    Weights weights{};
    weights[side] = weights[next_corner(side)] = .5;
    return body.curved[t].normal(weights);
  };
  SharpParts sharp{std::vector<bool>(body.flat.vertices.size()),
                   std::vector<std::array<bool, 3>>(triangles.size())};
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
      if (const unsigned int other = adjacency.across(t, side); other < t)
      {
        const unsigned int from = triangles[t].corners[side];
        const unsigned int to = triangles[t].corners[next_corner(side)];
        const unsigned int back = corner_of(triangles[other].corners, to);
        const Point own = normal_at_side(t, side);
        const Point theirs = normal_at_side(other, back);
        if (angle_between(own, theirs) > singular_angle &&
            dot(cross(own, theirs), body.flat.vertices[to] - body.flat.vertices[from]) > 0.)
          sharp.vertices[from] = sharp.vertices[to] = sharp.sides[t][side] =
              sharp.sides[other][back] = true;
      }
  return sharp;
}

/// Draws a unit point towards the feet of the cell's four columns, by the `pulls` of those. On a
/// face it depends on that face's columns alone, so neighbours agree.
Point graded(const Point &unit, const std::array<double, 4> &pulls)
{
  const auto [up, u, v] = unit.components;
  const auto mean = [](const double a, const double b, const double share)
  { return a + share * (b - a); };
  const double on_foot = mean(mean(pulls[0], pulls[1], u), mean(pulls[2], pulls[3], u), v);
  return {up - up * (1. - up) * on_foot,
          u - u * (1. - u) * (1. - up) * mean(pulls[0] - pulls[1], pulls[2] - pulls[3], v),
          v - v * (1. - v) * (1. - up) * mean(pulls[0] - pulls[2], pulls[1] - pulls[3], u)};
}

/// The boundary of the plane that a rim lies in.
int plane_of(const FacetedSurface &body, const Point &from, const Point &to)
{
  const auto plane = std::find_if(body.planes.begin(), body.planes.end(),
                                  [&](const Plane &own)
                                  { return own.height_of(from) == 0. && own.height_of(to) == 0.; });
  return static_cast<int>(body.patch_names.size() + (plane - body.planes.begin()));
}

/// `square` has the triangle's weights at the cell's four columns, along which the first unit
/// coordinate runs.
std::shared_ptr<const Chart> prism_chart(const std::shared_ptr<const CurvedTriangle> &base,
                                         const Corners &top, const std::array<Point, 4> &square,
                                         const std::array<double, 4> &pulls)
{
  return make_chart(
      [=](const Point &even)
      {
        const Point unit = graded(even, pulls);
        const Weights weights = between(between(square[0], square[1], unit[1]),
                                        between(square[2], square[3], unit[1]), unit[2])
                                    .components;
        return between(base->position(weights), weighted(top, weights), unit[0]);
      });
}
} // namespace

void add_prisms(const CoarseSurface &body, const std::vector<Point> &tops, const double grading,
                CoarseMesh &mesh)
{
  const Adjacency adjacency(body.flat);
  const SharpParts sharp = find_sharp_parts(body, adjacency);
  // The vertices of the triangle's part that a column stands on, and which end of it.
  using Key = std::array<unsigned int, 4>;
  MeshBuilder<Key> builder(mesh);
  for (unsigned int t = 0; t < body.curved.size(); ++t)
  {
    const SurfaceTriangle &triangle = body.flat.triangles[t];
    const auto base = std::make_shared<const CurvedTriangle>(body.curved[t]);
    const Corners top{tops[triangle.corners[0]], tops[triangle.corners[1]],
                      tops[triangle.corners[2]]};
    const auto boundary_at = [&](const unsigned int side)
    {
      return adjacency.across(t, side) != no_index
                 ? no_boundary
                 : plane_of(body.flat, base->corners[side], base->corners[next_corner(side)]);
    };
    for (unsigned int corner = 0; corner < 3; ++corner)
    {
      std::array<Point, 4> square;
      std::array<Key, 4> keys{};
      for (unsigned int column = 0; column < 4; ++column)
      {
        keys[column].fill(no_index);
        for (unsigned int step = 0; step < 3; ++step)
          if (const unsigned int own = (corner + step) % 3; step == 0 || (column & step) != 0)
          {
            square[column][own] = 1.;
            keys[column][step] = triangle.corners[own];
          }
        square[column] = square[column] / dot(square[column], Point(1., 1., 1.));
        std::sort(keys[column].begin(), keys[column].end());
      }
      const auto pull = [&](const bool is_sharp) { return is_sharp ? grading : 0.; };
      const std::array<double, 4> pulls{pull(sharp.vertices[triangle.corners[corner]]),
                                        pull(sharp.sides[t][corner]),
                                        pull(sharp.sides[t][previous_corner(corner)]), 0.};
      CoarseCell &cell = builder.add_cell(prism_chart(base, top, square, pulls),
                                          [&](const unsigned int vertex)
                                          {
                                            Key key = keys[vertex / 2];
                                            key[3] = vertex % 2;
                                            return key;
                                          });
      cell.boundaries = {static_cast<int>(triangle.patch),
                         static_cast<int>(mesh.boundary_names.size()) - 1,
                         boundary_at(previous_corner(corner)),
                         no_boundary,
                         boundary_at(corner),
                         no_boundary};
    }
  }
}
} // namespace amphase
