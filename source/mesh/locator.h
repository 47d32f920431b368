#pragma once

#include "mesh/cell.h"
#include "mesh/tensor_product.h"

#include <amphase/discretization/field.h>

#include <memory>

namespace amphase
{
/// The mapping and its first derivatives at one point of a cell.
Jet<Point> map_point(const Cell &cell, unsigned int dim, const Point &unit);

/// Finds the cells, outside layers, that hold a point.
class Locator
{
public:
  /// Points this far outside the unit cell are moved into it.
  static constexpr double slack = 1e-4;

  /// `cells` must outlive the locator.
  Locator(const std::vector<Cell> &cells, Dimension dimension);
  ~Locator();

  /// The cell that the point lies deepest in comes first.
  std::vector<Location> find(const Point &position) const;

private:
  struct Tree;
  const std::vector<Cell> &cells;
  Dimension dimension;
  std::unique_ptr<Tree> tree;
};
} // namespace amphase
