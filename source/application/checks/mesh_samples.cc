#include "application/checks/mesh_samples.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of each region or boundary. More find smaller patches of bad data, and slow every start.
constexpr std::size_t most_sampled_cells = 1000;
/// In unit coordinates, between truncation and round-off.
constexpr double difference_step = 1e-5;
/// In cell sizes, from a corner. No curved cell reaches further, so the search is spared.
constexpr double search_radius = 3.;
/// In cell sizes. Errs towards inside, since the solver makes the exact test.
constexpr double inside_slack = 0.01;
/// From each start. A point outside takes them all.
constexpr int newton_steps = 8;

/// Three per direction, clear of vertices and centres, where data may be singular. On a face if
/// `face` is one.
std::vector<Point> unit_points(const unsigned int dim, const unsigned int face = 6)
{
  std::vector<Point> points(1);
  for (unsigned int axis = 0; axis < dim; ++axis)
  {
    const std::vector<double> stations = axis == face / 2
                                             ? std::vector<double>{static_cast<double>(face % 2)}
                                             : std::vector<double>{0.002, 0.493, 0.997};
    std::vector<Point> longer;
    for (Point point : points)
      for (const double station : stations)
      {
        point[axis] = station;
        longer.push_back(point);
      }
    points = longer;
  }
  return points;
}

std::array<Point, 3> tangents_at(const Chart &chart, const Point &unit, const unsigned int dim)
{
  std::array<Point, 3> tangents{{{}, {}, {0., 0., 1.}}};
  const Point position = chart.position(unit);
  for (unsigned int axis = 0; axis < dim; ++axis)
  {
    const double step = unit[axis] < 0.5 ? difference_step : -difference_step;
    Point moved = unit;
    moved[axis] += step;
    tangents[axis] = (chart.position(moved) - position) / step;
  }
  return tangents;
}

MeshSamples::FacePoint face_point(const CoarseCell &cell, const unsigned int face,
                                  const Point &unit, const unsigned int dim)
{
  const std::array<Point, 3> tangents = tangents_at(*cell.chart, unit, dim);
  const Point normal = cross(tangents[(face / 2 + 1) % 3], tangents[(face / 2 + 2) % 3]);
  return {cell.chart->position(unit), ((face % 2 == 0 ? 1. : -1.) / length(normal)) * normal,
          cell.region};
}

template <typename Item>
std::vector<Item> some_of(const std::vector<Item> &items)
{
  std::vector<Item> some;
  for (std::size_t i = 0; i < items.size(); i += items.size() / most_sampled_cells + 1)
    some.push_back(items[i]);
  return some;
}

Point size_of(const std::vector<Point> &points)
{
  Point size;
  for (unsigned int axis = 0; axis < 3; ++axis)
  {
    const auto [least, most] =
        std::minmax_element(points.begin(), points.end(),
                            [&](const Point &a, const Point &b) { return a[axis] < b[axis]; });
    size[axis] = (*most)[axis] - (*least)[axis];
  }
  return size;
}
} // namespace

MeshSamples::MeshSamples(const CoarseMesh &mesh)
    : regions(mesh.region_names.size()), measures(regions.size()),
      boundaries(mesh.boundary_names.size())
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  std::vector<std::vector<const CoarseCell *>> cells(regions.size());
  std::vector<std::vector<std::pair<const CoarseCell *, unsigned int>>> faces(boundaries.size());
  for (const CoarseCell &cell : mesh.cells)
  {
    cells[cell.region].push_back(&cell);
    for (unsigned int face = 0; face < 2 * dim; ++face)
      if (cell.boundaries[face] >= 0)
        faces[cell.boundaries[face]].emplace_back(&cell, face);
  }

  for (std::size_t region = 0; region < regions.size(); ++region)
  {
    const std::vector<const CoarseCell *> some = some_of(cells[region]);
    for (const CoarseCell *cell : some)
    {
      for (const Point &unit : unit_points(dim))
        regions[region].push_back(cell->chart->position(unit));
      const std::array<Point, 3> t =
          tangents_at(*cell->chart, {0.5, 0.5, dim == 3 ? 0.5 : 0.}, dim);
      measures[region] += dot(t[0], cross(t[1], t[2])) * static_cast<double>(cells[region].size()) /
                          static_cast<double>(some.size());
    }
  }

  std::vector<Point> outline = mesh.vertices;
  for (std::size_t boundary = 0; boundary < boundaries.size(); ++boundary)
    for (const auto &[cell, face] : some_of(faces[boundary]))
      for (const Point &unit : unit_points(dim, face))
        outline.push_back(
            boundaries[boundary].emplace_back(face_point(*cell, face, unit, dim)).position);
  size = size_of(outline);
}

bool may_hold(const CoarseCell &cell, const CoarseMesh &mesh, const Point &position)
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  const Point &corner = mesh.vertices[cell.vertices[0]];
  double size = 0.;
  for (unsigned int v = 1; v < 1U << dim; ++v)
    size = std::max(size, length(mesh.vertices[cell.vertices[v]] - corner));
  if (length(position - corner) > search_radius * size)
    return false;

  // Newton's method, kept inside the cell. A curved cell needs several starts.
  for (Point unit : unit_points(dim))
    for (int step = 0; step < newton_steps; ++step)
    {
      const Point gap = position - cell.chart->position(unit);
      if (length(gap) < inside_slack * size)
        return true;
      const std::array<Point, 3> t = tangents_at(*cell.chart, unit, dim);
      const double volume = dot(t[0], cross(t[1], t[2]));
      for (unsigned int d = 0; d < dim && volume > 0.; ++d)
        unit[d] =
            std::clamp(unit[d] + dot(gap, cross(t[(d + 1) % 3], t[(d + 2) % 3])) / volume, 0., 1.);
    }
  return false;
}
} // namespace amphase
