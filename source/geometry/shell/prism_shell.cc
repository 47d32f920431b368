#include "geometry/shell/prism_shell.h"

#include "geometry/mesh_builder.h"
#include "geometry/remeshing/creases.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Round a convex edge of this angle the pressure goes as r^0.82, and round a square one as r^0.67.
constexpr double singular_angle = 40. * pi / 180.;
/// Of a vertex on such an edge, against 1 for others, in the means at which triangles are cut.
constexpr double sharp_weight = 1.4;

std::vector<double> vertex_weights(const CoarseSurface &body, const Adjacency &adjacency)
{
  const std::vector<SurfaceTriangle> &triangles = body.flat.triangles;
  const auto normal_at_side = [&](const unsigned int t, const unsigned int side)
  {
    Weights weights{};
    weights[side] = weights[next_corner(side)] = .5;
    return body.curved[t].normal(weights);
  };
  std::vector<double> weights(body.flat.vertices.size(), 1.);
  for (unsigned int t = 0; t < triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
      if (const unsigned int other = adjacency.across(t, side); other != no_index)
      {
        const unsigned int from = triangles[t].corners[side];
        const unsigned int to = triangles[t].corners[next_corner(side)];
        const Point own = normal_at_side(t, side);
        const Point theirs = normal_at_side(other, corner_of(triangles[other].corners, to));
        if (angle_between(own, theirs) > singular_angle &&
            dot(cross(own, theirs), body.flat.vertices[to] - body.flat.vertices[from]) > 0.)
          weights[from] = weights[to] = sharp_weight;
      }
  return weights;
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
                                         const Corners &top, const std::array<Point, 4> &square)
{
  return make_chart(
      [=](const Point &unit)
      {
        const Weights weights = between(between(square[0], square[1], unit[1]),
                                        between(square[2], square[3], unit[1]), unit[2])
                                    .components;
        return between(base->position(weights), weighted(top, weights), unit[0]);
      });
}
} // namespace

void add_prisms(const CoarseSurface &body, const std::vector<Point> &tops, CoarseMesh &mesh)
{
  const Adjacency adjacency(body.flat);
  const std::vector<double> weights = vertex_weights(body, adjacency);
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
            square[column][own] = weights[triangle.corners[own]];
            keys[column][step] = triangle.corners[own];
          }
        square[column] = square[column] / dot(square[column], Point(1., 1., 1.));
        std::sort(keys[column].begin(), keys[column].end());
      }
      CoarseCell &cell = builder.add_cell(prism_chart(base, top, square),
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
