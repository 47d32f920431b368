#include "geometry/mesh_builder.h"
#include "geometry/profile/cap.h"
#include "geometry/profile/profile_meshes.h"

#include <algorithm>
#include <functional>

namespace amphase
{
namespace
{
/// The block's height, unless that takes more than this share of the room. Both keep cells square.
constexpr double height_per_reach = .6;
constexpr double height_per_room = .4;
/// Above 1, the block's top is domed, and so nearer to the rings round it.
constexpr double apex_per_height = 1.25;
/// In reaches. Nearer circles distort the cells on the block; so does a thin ring beyond the first.
constexpr double first_circle = 2.3;
constexpr double least_ringed_radius = 3.;
/// Cells across the piston, up the block, and out to the first circle. More cost every solve.
constexpr double usual_columns = 4.;
constexpr double usual_rows = 2.;
constexpr double usual_inner_rings = 2.;

enum Boundary
{
  piston,
  baffle,
  outer
};

/// The edge of one cell, running anticlockwise round the piston's centre.
using Edge = std::function<Point(double)>;

/// A block of cells stands on the piston. Rings of cells lead from its side and top to the outside.
class PistonMesher
{
public:
  PistonMesher(const ProfileCurve &curve, const double outer_radius, const MeshRequest &request,
               CoarseMesh &mesh)
      : request(request), builder(mesh), rim(curve.pieces.back().nodes.back()), centre(0., rim[1]),
        outer_radius(outer_radius), rows(cell_count(usual_rows, request.across_rays))
  {
    const double reach = curve.reach();
    const double height =
        std::min(height_per_reach * reach, height_per_room * (outer_radius - reach));
    // The block's side halves the angle between the piston and the baffle.
    const double tilt = (curve.pieces.back().flare(1.) - pi / 2.) / 2.;
    shoulder = rim + height * Point(std::sin(tilt), std::cos(tilt));
    apex = rim[1];
    for (const ProfilePiece &piece : curve.pieces)
      for (const Point &node : piece.nodes)
        apex = std::max(apex, node[1]);
    apex += apex_per_height * height;
    first_radius = outer_radius < least_ringed_radius * reach ? outer_radius : first_circle * reach;
    divide(curve);
  }

  void add_block()
  {
    for (int row = 0; row < rows; ++row)
      for (int column = 0; column < int(floor.size()); ++column)
      {
        CoarseCell &cell =
            add_cell(floor[column], roof[column], double(row) / rows, (row + 1.) / rows,
                     [&](const int up, const int along) {
                       return Key{{0, row + up, column + along}};
                     });
        cell.boundaries[0] = row == 0 ? piston : no_boundary;
        cell.boundaries[3] = column + 1 == int(floor.size()) ? axis_boundary : no_boundary;
      }
  }

  void add_rings()
  {
    const int inner_count = cell_count(usual_inner_rings, request.along_rays);
    const double ratio = outer_radius / first_radius;
    const int outer_count =
        cell_count(std::log(ratio) / std::log(outward_growth), request.along_rays);
    const auto growth = [&](const int ring)
    { return (std::pow(ratio, double(ring - inner_count) / outer_count) - 1.) / (ratio - 1.); };
    const int columns = rows + int(roof.size());
    for (int ring = 0; ring < inner_count + outer_count; ++ring)
      for (int column = 0; column < columns; ++column)
      {
        const auto key_of = [&](const int out, const int along)
        {
          const int place = column + along;
          return ring + out > 0 ? Key{{ring + out, 0, place}}
                                : Key{{0, std::min(place, rows), std::max(place - rows, 0)}};
        };
        CoarseCell &cell =
            ring < inner_count
                ? add_cell(outline(column), arc(column, first_radius), double(ring) / inner_count,
                           (ring + 1.) / inner_count, key_of)
                : add_cell(arc(column, first_radius), arc(column, outer_radius), growth(ring),
                           growth(ring + 1), key_of);
        cell.boundaries[1] = ring + 1 == inner_count + outer_count ? outer : no_boundary;
        cell.boundaries[2] = column == 0 ? baffle : no_boundary;
        cell.boundaries[3] = column + 1 == columns ? axis_boundary : no_boundary;
      }
  }

private:
  using Key = std::array<int, 3>;

  /// Cuts the piston, and the block's top in proportion, into the edges of columns.
  void divide(const ProfileCurve &curve)
  {
    const double total = curve.length();
    for (auto piece = curve.pieces.rbegin(); piece != curve.pieces.rend(); ++piece)
    {
      const int count =
          std::max(1, cell_count(usual_columns * piece->length / total, request.across_rays));
      for (int i = 0; i < count; ++i)
      {
        const double start = fractions.back();
        const double span = piece->length / total / count;
        fractions.push_back(start + span);
        floor.emplace_back([piece = *piece, i, count](const double along)
                           { return piece.position(1. - (i + along) / count); });
        roof.emplace_back([shoulder = shoulder, apex = apex, start, span](const double along)
                          { return on_cap(shoulder, apex, start + along * span); });
      }
    }
  }

  Edge outline(const int column) const
  {
    if (column >= rows)
      return roof[column - rows];
    return [rim = rim, shoulder = shoulder, column, rows = rows](const double along)
    { return between(rim, shoulder, (column + along) / rows); };
  }

  Edge arc(const int column, const double radius) const
  {
    const double turn = std::atan2(shoulder[1] - rim[1], shoulder[0]);
    const auto angle_at = [&](const int place) {
      return place < rows ? turn * place / rows : turn + (pi / 2. - turn) * fractions[place - rows];
    };
    return [centre = centre, radius, first = angle_at(column),
            second = angle_at(column + 1)](const double along)
    {
      const double angle = first + along * (second - first);
      return centre + radius * Point(std::cos(angle), std::sin(angle));
    };
  }

  /// The cell from `start` to `end` of the way between two edges.
  template <typename KeyOf>
  CoarseCell &add_cell(const Edge &inner, const Edge &outer, const double start, const double end,
                       const KeyOf &key_of)
  {
    return builder.add_cell(
        make_chart(
            [=](const Point &unit)
            { return between(inner(unit[1]), outer(unit[1]), start + unit[0] * (end - start)); }),
        [&](const unsigned int vertex) { return key_of(vertex % 2, vertex / 2); });
  }

  MeshRequest request;
  MeshBuilder<Key> builder;
  Point rim;
  Point centre;
  double outer_radius;
  int rows;
  /// The block's upper outer corner, and the height of its top on the axis.
  Point shoulder;
  double apex = 0.;
  /// Of the first ring that is a circle.
  double first_radius = 0.;
  std::vector<Edge> floor;
  std::vector<Edge> roof;
  /// Where the columns meet, as fractions of the way from the rim to the axis.
  std::vector<double> fractions{0.};
};
} // namespace

CoarseMesh piston_mesh(const ProfileCurve &curve, const double outer_radius,
                       const MeshRequest &request)
{
  CoarseMesh mesh;
  mesh.dimension = Dimension::axisymmetric;
  mesh.region_names = {"fluid"};
  mesh.boundary_names = {"piston", "baffle", "outer"};
  mesh.boundary_deviations = {curve.deviation, 0., 0.};
  PistonMesher mesher(curve, outer_radius, request, mesh);
  mesher.add_block();
  mesher.add_rings();
  for (Point &vertex : mesh.vertices)
    if (vertex[0] < 1e-13 * outer_radius)
      vertex[0] = 0.;
  return mesh;
}
} // namespace amphase
