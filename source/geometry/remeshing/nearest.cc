#include "geometry/remeshing/nearest.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
constexpr std::size_t items_per_leaf = 3;

double square(const Point &vector)
{
  return dot(vector, vector);
}

Point nearest_on(const Corners &at, const Point &point)
{
  const Point normal = area_normal(at);
  const double normal_square = square(normal);
  Point best;
  double least = HUGE_VAL;
  for (unsigned int side = 0; side < 3; ++side)
  {
    const Point along = at[next_corner(side)] - at[side];
    const Point offset = point - at[side];
    if ((normal_square > 0. && dot(cross(along, offset), normal) >= 0.) || square(along) == 0.)
      continue;
    const Point foot = at[side] + std::clamp(dot(offset, along) / square(along), 0., 1.) * along;
    if (const double distance = square(foot - point); distance < least)
    {
      least = distance;
      best = foot;
    }
  }
  return least < HUGE_VAL ? best : point - dot(point - at[0], normal) / normal_square * normal;
}
} // namespace

Nearest::Nearest(std::vector<Item> given) : items(std::move(given))
{
  assert(!items.empty());
  std::size_t leaves = 1;
  while (leaves * items_per_leaf < items.size())
    leaves *= 2;
  boxes.resize(2 * leaves);
  build(1, 0, items.size());
}

void Nearest::build(const std::size_t node, const std::size_t first, const std::size_t end)
{
  if (end - first <= items_per_leaf)
  {
    for (std::size_t i = first; i < end; ++i)
      for (const Point &corner : items[i].corners)
        boxes[node].add(corner);
    return;
  }
  Bounds centres;
  for (std::size_t i = first; i < end; ++i)
    centres.add(centroid(items[i].corners));
  const std::array<double, 3> extents = (centres.upper - centres.lower).components;
  const unsigned int axis = std::max_element(extents.begin(), extents.end()) - extents.begin();
  const auto along = [axis](const Item &item)
  { return item.corners[0][axis] + item.corners[1][axis] + item.corners[2][axis]; };
  const std::size_t middle = (first + end) / 2;
  std::nth_element(&items[first], &items[middle], items.data() + end,
                   [&](const Item &a, const Item &b) { return along(a) < along(b); });
  build(2 * node, first, middle);
  build(2 * node + 1, middle, end);
  boxes[node] = boxes[2 * node];
  boxes[node].add(boxes[2 * node + 1].lower);
  boxes[node].add(boxes[2 * node + 1].upper);
}

void Nearest::search(const std::size_t node, const std::size_t first, const std::size_t end,
                     const Point &point, double &least, Foot &foot) const
{
  if (end - first <= items_per_leaf)
  {
    for (std::size_t i = first; i < end; ++i)
      if (const Point near = nearest_on(items[i].corners, point); square(near - point) < least)
      {
        least = square(near - point);
        foot = {near, &items[i]};
      }
    return;
  }
  const std::array<std::size_t, 3> ends{first, (first + end) / 2, end};
  const std::array<double, 2> gaps{boxes[2 * node].squared_distance(point),
                                   boxes[2 * node + 1].squared_distance(point)};
  const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
  for (const std::size_t child : {nearer, 1 - nearer})
    if (gaps[child] < least)
      search(2 * node + child, ends[child], ends[child + 1], point, least, foot);
}

Nearest::Foot Nearest::to(const Point &point) const
{
  double least = HUGE_VAL;
  Foot foot{items[0].corners[0], items.data()};
  search(1, 0, items.size(), point, least, foot);
  return foot;
}
} // namespace amphase
