#include "geometry/surface/faceted_surface.h"

#include "base/text.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// Of the size, and of the distance from the origin: the cracks that exporters leave, and the
/// rounding of single precision. More would close real gaps.
constexpr double crack_width = 1e-5;
constexpr double single_round_off = 3e-7;

/// Keeps the items that `index_of` reaches through some triangle, in their order.
template <typename Item, typename Visit>
void keep_used(std::vector<Item> &items, const Visit &visit_indices)
{
  std::vector<unsigned int> numbers(items.size(), no_index);
  visit_indices([&](const unsigned int index) { numbers[index] = 0; });
  std::vector<Item> kept;
  for (std::size_t i = 0; i < items.size(); ++i)
    if (numbers[i] != no_index)
    {
      numbers[i] = kept.size();
      kept.push_back(std::move(items[i]));
    }
  items = std::move(kept);
  visit_indices([&](unsigned int &index) { index = numbers[index]; });
}
} // namespace

Weights weights_of(const Corners &at, const Point &point)
{
  const Point normal = area_normal(at);
  const double square = dot(normal, normal);
  const double second = dot(cross(point - at[0], at[2] - at[0]), normal) / square;
  const double third = dot(cross(at[1] - at[0], point - at[0]), normal) / square;
  return {1. - second - third, second, third};
}

double side_length(const Corners &at, const unsigned int side)
{
  return length(at[next_corner(side)] - at[side]);
}

unsigned int longest_side(const Corners &at)
{
  const std::array<double, 3> lengths{side_length(at, 0), side_length(at, 1), side_length(at, 2)};
  return std::max_element(lengths.begin(), lengths.end()) - lengths.begin();
}

void Bounds::add(const Point &point)
{
  for (unsigned int axis = 0; axis < 3; ++axis)
  {
    lower[axis] = std::min(lower[axis], point[axis]);
    upper[axis] = std::max(upper[axis], point[axis]);
  }
}

double Bounds::squared_distance(const Point &point) const
{
  double sum = 0.;
  for (unsigned int axis = 0; axis < 3; ++axis)
  {
    const double gap = std::max(0., std::max(lower[axis] - point[axis], point[axis] - upper[axis]));
    sum += gap * gap;
  }
  return sum;
}

Point FacetedSurface::on_shape(const SurfaceTriangle &triangle, const Point &point) const
{
  if (triangle.bend == no_index)
    return point;
  const Bend &bend = bends[triangle.bend];
  const auto [a, b, c] = weights_of(bend.corners, point);
  Point lifted = point + 4. * weighted(bend.rises, {a * b, b * c, c * a});
  for (const Plane &plane : planes)
    if (point[plane.axis] == plane.level)
      lifted[plane.axis] = plane.level;
  return lifted;
}

Bounds FacetedSurface::bounds() const
{
  Bounds box;
  for (const SurfaceTriangle &triangle : triangles)
    for (const unsigned int vertex : triangle.corners)
      box.add(vertices[vertex]);
  return box;
}

double FacetedSurface::resolution() const
{
  const Bounds box = bounds();
  return crack_width * box.diagonal() + single_round_off * length(box.centre());
}

std::string FacetedSurface::place(const Point &point) const
{
  return format_point(point / metres_per_unit);
}

unsigned int FacetedSurface::patch_named(const std::string &name)
{
  const unsigned int patch =
      std::find(patch_names.begin(), patch_names.end(), name) - patch_names.begin();
  if (patch == patch_names.size())
    patch_names.push_back(name);
  return patch;
}

void FacetedSurface::drop_unused()
{
  keep_used(vertices,
            [&](const auto &visit)
            {
              for (SurfaceTriangle &triangle : triangles)
                for (unsigned int &vertex : triangle.corners)
                  visit(vertex);
            });
  keep_used(patch_names,
            [&](const auto &visit)
            {
              for (SurfaceTriangle &triangle : triangles)
                visit(triangle.patch);
            });
}
} // namespace amphase
