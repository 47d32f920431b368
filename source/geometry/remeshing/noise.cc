#include "geometry/remeshing/noise.h"

#include "geometry/charts.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of the body's size. Wider facets are its shape, however they are tilted.
constexpr double widest_grain = .04;
constexpr std::size_t most_samples = 2000;
/// For the six coefficients of a quadric. More reach further, and take the shape for noise.
constexpr std::size_t vertices_in_fit = 14;

using Column = std::array<double, vertices_in_fit>;

/// Of values with weights.
double median(std::vector<std::array<double, 2>> entries)
{
  std::sort(entries.begin(), entries.end());
  double rest = 0.;
  for (const auto &entry : entries)
    rest += entry[1] / 2.;
  for (const auto &[value, weight] : entries)
    if (rest -= weight; rest <= 0.)
      return value;
  return 0.;
}

double inner(const Column &a, const Column &b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.);
}

/// Of the last column, after its least-squares fit by the others.
double residual(std::array<Column, 7> columns)
{
  for (auto column = columns.begin(); column + 1 != columns.end(); ++column)
    for (auto later = column + 1; later != columns.end() && inner(*column, *column) > 0.; ++later)
    {
      const double share = inner(*later, *column) / inner(*column, *column);
      for (std::size_t i = 0; i < vertices_in_fit; ++i)
        (*later)[i] -= share * (*column)[i];
    }
  return std::sqrt(inner(columns.back(), columns.back()) / (vertices_in_fit - 6.));
}

double roughness_at(const FacetedSurface &surface, const Adjacency &adjacency,
                    const unsigned int first)
{
  const auto add_new = [](std::vector<unsigned int> &list, const unsigned int entry)
  {
    if (entry != no_index && std::find(list.begin(), list.end(), entry) == list.end())
      list.push_back(entry);
  };
  std::vector<unsigned int> triangles{first};
  std::vector<unsigned int> vertices;
  Point normal;
  for (std::size_t next = 0; next < triangles.size() && vertices.size() < vertices_in_fit; ++next)
  {
    const SurfaceTriangle &triangle = surface.triangles[triangles[next]];
    normal += area_normal(surface.corners_of(triangle));
    for (unsigned int side = 0; side < 3; ++side)
    {
      add_new(vertices, triangle.corners[side]);
      add_new(triangles, adjacency.across(triangles[next], side));
    }
  }
  if (vertices.size() < vertices_in_fit || !(length(normal) > 0.))
    return 0.;
  normal = normalized(normal);
  const Point &origin = surface.vertices[vertices[0]];
  const Point along = cross(normal, surface.vertices[vertices[1]] - origin);
  std::array<Column, 7> columns{};
  for (std::size_t i = 0; i < vertices_in_fit; ++i)
  {
    const Point offset = surface.vertices[vertices[i]] - origin;
    const double u = dot(offset, along);
    const double v = dot(offset, cross(normal, along));
    const std::array<double, 7> row{1., u, v, u * u, u * v, v * v, dot(offset, normal)};
    for (std::size_t j = 0; j < row.size(); ++j)
      columns[j][i] = row[j];
  }
  return residual(columns);
}
} // namespace

Noise measure_noise(const FacetedSurface &surface, const Adjacency &adjacency)
{
  const double widest = widest_grain * surface.bounds().diagonal();
  std::vector<std::array<double, 2>> heights;
  std::vector<std::array<double, 2>> widths;
  for (unsigned int t = 0; t < surface.triangles.size();
       t += 1 + surface.triangles.size() / most_samples)
  {
    const SurfaceTriangle &triangle = surface.triangles[t];
    const Corners at = surface.corners_of(triangle);
    const double area = length(area_normal(at));
    const double longest = side_length(at, longest_side(at));
    const bool is_grain = longest < widest && triangle.face == 0;
    if (triangle.face < 0)
      continue;
    heights.push_back({is_grain ? roughness_at(surface, adjacency, t) : 0., area});
    widths.push_back({is_grain ? area / longest : 0., area});
  }
  return {median(heights), median(widths)};
}
} // namespace amphase
