#include "geometry/mesh_builder.h"
#include "geometry/profile/cap.h"
#include "geometry/profile/profile_meshes.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A row's length, and its wall's turn. Less gives more cells, of better shape.
constexpr double radii_per_row = 1.5;
constexpr double radians_per_row = .6;
/// Of a row's length at the wall. Less keeps caps squarer to it, and squeezes cells on the axis.
constexpr double least_apex_advance = .4;
/// From the wall to the axis. More resolve higher modes from the start, in every row.
constexpr double usual_columns = 4.;

enum Boundary
{
  throat,
  wall,
  baffle,
  outer
};

/// The cells between two caps, each of which spans the horn like a wavefront.
struct Row
{
  Point rim(const double fraction) const
  {
    return piece.position(start + fraction * (end - start));
  }

  ProfilePiece piece;
  double start = 0.;
  double end = 1.;
  Boundary side = wall;
};

/// Rows are about as long as the horn is wide, and shorter where the wall turns.
void add_wall_rows(const ProfilePiece &piece, const double factor, std::vector<Row> &rows)
{
  constexpr int steps = 256;
  std::vector<double> sums{0.};
  for (int step = 0; step < steps; ++step)
  {
    const double turn = piece.flare((step + 1.) / steps) - piece.flare(double(step) / steps);
    const double radius = std::abs(piece.position((step + .5) / steps)[0]);
    sums.push_back(sums.back() + piece.length / steps / (radii_per_row * radius) +
                   std::abs(turn) / radians_per_row);
  }
  const int count = std::max(1, cell_count(sums.back(), factor));
  double start = 0.;
  for (int row = 1; row <= count; ++row)
  {
    const double sum = sums.back() * row / count;
    const auto above = std::lower_bound(sums.begin() + 1, sums.end() - 1, sum);
    const double end =
        (double(above - sums.begin()) - (*above - sum) / (*above - above[-1])) / steps;
    rows.push_back({piece, start, row == count ? 1. : end, wall});
    start = end;
  }
}

void add_baffle_rows(const Point &lip, const double outer_radius, const double factor,
                     std::vector<Row> &rows)
{
  const double ratio = outer_radius / lip[0];
  const int count = cell_count(std::max(2., std::log(ratio) / std::log(outward_growth)), factor);
  const ProfilePiece line = fit_curve({{lip, {outer_radius, lip[1]}}, {}}, 0., 0.).pieces[0];
  const auto fraction = [&](const int row)
  { return (std::pow(ratio, double(row) / count) - 1.) / (ratio - 1.); };
  for (int row = 0; row < count; ++row)
    rows.push_back({line, fraction(row), fraction(row + 1), baffle});
}

/// Where the caps meet the axis. The first is flat and the last a hemisphere. Inside the horn each
/// meets the wall squarely, as far as it can while staying ahead of the one before.
std::vector<double> find_apexes(const std::vector<Row> &rows)
{
  std::vector<double> apexes{rows[0].rim(0.)[1]};
  std::size_t row = 0;
  for (; rows[row].side == wall; ++row)
  {
    const Row &next = rows[row + 1];
    const double flare = (rows[row].piece.flare(rows[row].end) + next.piece.flare(next.start)) / 2.;
    const Point rim = rows[row].rim(1.);
    apexes.push_back(
        std::max(rim[1] + rim[0] * std::tan(flare / 2.),
                 apexes.back() + least_apex_advance * length(rim - rows[row].rim(0.))));
  }
  const Point lip = rows[row].rim(0.);
  const double flatness = 1. - (apexes.back() - lip[1]) / lip[0];
  for (const std::size_t first = row; row < rows.size(); ++row)
  {
    const double rest = double(rows.size() - 1 - row) / double(rows.size() - first);
    apexes.push_back(lip[1] + rows[row].rim(1.)[0] - lip[0] * flatness * rest * rest);
  }
  return apexes;
}
} // namespace

CoarseMesh horn_mesh(const ProfileCurve &curve, const double outer_radius,
                     const MeshRequest &request)
{
  std::vector<Row> rows;
  for (const ProfilePiece &piece : curve.pieces)
    add_wall_rows(piece, request.along_rays, rows);
  add_baffle_rows(curve.pieces.back().nodes.back(), outer_radius, request.along_rays, rows);
  const std::vector<double> apexes = find_apexes(rows);
  const int columns = cell_count(usual_columns, request.across_rays);

  CoarseMesh mesh;
  mesh.dimension = Dimension::axisymmetric;
  mesh.region_names = {"fluid"};
  mesh.boundary_names = {"throat", "wall", "baffle", "outer"};
  mesh.boundary_deviations = {0., curve.deviation, 0., 0.};
  MeshBuilder<std::pair<std::size_t, int>> builder(mesh);
  for (std::size_t row = 0; row < rows.size(); ++row)
    for (int column = 0; column < columns; ++column)
    {
      const auto position = [strip = rows[row], first = apexes[row], second = apexes[row + 1],
                             column, columns](const Point &unit)
      {
        return on_cap(strip.rim(unit[0]), first + unit[0] * (second - first),
                      (column + unit[1]) / columns);
      };
      CoarseCell &cell =
          builder.add_cell(make_chart(position), [&](const unsigned int vertex)
                           { return std::pair(row + vertex % 2, column + int(vertex / 2)); });
      cell.boundaries[0] = row == 0 ? throat : no_boundary;
      cell.boundaries[1] = row + 1 == rows.size() ? outer : no_boundary;
      cell.boundaries[2] = column == 0 ? rows[row].side : no_boundary;
      cell.boundaries[3] = column + 1 == columns ? axis_boundary : no_boundary;
    }
  return mesh;
}
} // namespace amphase
