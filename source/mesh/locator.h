#pragma once

#include "mesh/cells.h"
#include "mesh/tensor_product.h"

#include <amphase/discretization/field.h>

#include <memory>

namespace amphase
{
/// The mapping and its first derivatives at one point of a cell.
Jet<Point> map_point(const Cell &cell, unsigned int dim, const Point &unit);

/// The corners of a box that holds a cell, with twice `slack` of its size to spare.
std::array<Point, 2> bounding_corners(const Cell &cell, double slack);

/// Finds the cells, outside layers, that hold a point.
class Locator
{
public:
  /// In unit coordinates: enough for the round-off in a user's points.
  static constexpr double usual_slack = 1e-4;
  /// Enough for another mesh's mapping of the same curved boundary.
  static constexpr double widest_slack = 0.009;

  /// `cells` must outlive the locator. Points within `slack` of a cell are moved into it.
  Locator(const Cells &cells, Dimension dimension, double slack = usual_slack);
  ~Locator();

  /// The cell that the point lies deepest in comes first.
  std::vector<Location> find(const Point &position) const;

private:
  struct Tree;
  const Cells &cells;
  Dimension dimension;
  double slack;
  std::unique_ptr<Tree> tree;
};
} // namespace amphase
