#pragma once

#include "geometry/surface/faceted_surface.h"

namespace amphase
{
/// Finds the nearest point on a set of triangles, by a tree of boxes. A triangle with two equal
/// corners is a segment.
class Nearest
{
public:
  struct Item
  {
    Corners corners;
    unsigned int label = 0;
  };

  struct Foot
  {
    Point position;
    const Item *item = nullptr;
  };

  /// There must be at least one.
  explicit Nearest(std::vector<Item> given);

  Foot to(const Point &point) const;

private:
  void build(std::size_t node, std::size_t first, std::size_t end);
  void search(std::size_t node, std::size_t first, std::size_t end, const Point &point,
              double &least, Foot &foot) const;

  std::vector<Item> items;
  /// Node n has the children 2n and 2n + 1, with half of its items each.
  std::vector<Bounds> boxes;
};
} // namespace amphase
