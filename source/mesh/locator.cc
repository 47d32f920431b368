#include "mesh/locator.h"

#include "mesh/mapping.h"

#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace amphase
{
namespace
{
using TreePoint = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
using Box = boost::geometry::model::box<TreePoint>;
using Leaf = std::pair<Box, std::size_t>;

/// Newton's iterates stay this near the cell, where the mapping is invertible.
constexpr double newton_reach = 0.01;
/// Convergence is quadratic, so after this step the error is round-off. An iterate that the clamp
/// holds back to this share of its step lies outside.
constexpr double last_step = 1e-7;
constexpr double least_progress = 1e-3;
constexpr unsigned int most_iterations = 30;
/// Of a curved cell's size: how far it may bulge between its nodes.
constexpr double bulge = 0.03;

Point clamped(const Point &unit, const double margin)
{
  const auto clamp = [margin](const double x) { return std::clamp(x, -margin, 1. + margin); };
  return {clamp(unit[0]), clamp(unit[1]), clamp(unit[2])};
}

std::optional<Point> invert(const Cell &cell, const Dimension dimension, const Point &position)
{
  const unsigned int dim = coordinate_count(dimension);
  Point unit = unit_middle(dim);
  for (unsigned int iteration = 0; iteration < most_iterations; ++iteration)
  {
    const Jet<Point> mapped = map_point(cell, dim, unit);
    const Point step = frame_of(mapped, dimension).unit(position - mapped.value);
    const Point next = clamped(unit + step, newton_reach);
    if (length(step) < last_step)
      return next;
    if (!(length(next - unit) > least_progress * length(step)))
      break;
    unit = next;
  }
  return {};
}
} // namespace

std::array<Point, 2> bounding_corners(const Cell &cell, const double slack)
{
  Point lower = cell.centre;
  Point upper = cell.centre;
  for (const Point &node : cell.mapping_nodes)
    for (unsigned int d = 0; d < 3; ++d)
    {
      lower[d] = std::min(lower[d], node[d]);
      upper[d] = std::max(upper[d], node[d]);
    }
  const double margin = (cell.mapping_degree == 1 ? 2. * slack : bulge) * cell.size();
  return {lower - Point(margin, margin, margin), upper + Point(margin, margin, margin)};
}

Jet<Point> map_point(const Cell &cell, const unsigned int dim, const Point &unit)
{
  std::vector<Jet<Point>> jets;
  evaluate(Basis(cell.mapping_degree, Grid::single(dim, unit)), cell.mapping_nodes.data(), 1, jets);
  return jets[0];
}

struct Locator::Tree : boost::geometry::index::rtree<Leaf, boost::geometry::index::linear<16>>
{
  using rtree::rtree;
};

Locator::Locator(const Cells &cells, const Dimension dimension, const double slack)
    : cells(cells), dimension(dimension), slack(slack)
{
  std::vector<Leaf> leaves;
  for (std::size_t c = 0; c < cells.size(); ++c)
    if (cells[c].zone != Zone::layer)
    {
      const auto [lower, upper] = bounding_corners(cells[c], slack);
      leaves.emplace_back(Box({lower[0], lower[1], lower[2]}, {upper[0], upper[1], upper[2]}), c);
    }
  tree = std::make_unique<Tree>(leaves.begin(), leaves.end());
}

Locator::~Locator() = default;

std::vector<Location> Locator::find(const Point &position) const
{
  const Point target(position[0], position[1], dimension == Dimension::spatial ? position[2] : 0.);
  std::vector<Leaf> leaves;
  tree->query(boost::geometry::index::intersects(TreePoint(target[0], target[1], target[2])),
              std::back_inserter(leaves));
  std::sort(leaves.begin(), leaves.end(),
            [&](const Leaf &a, const Leaf &b) {
              return length(cells[a.second].centre - target) <
                     length(cells[b.second].centre - target);
            });

  std::vector<Location> found;
  double least_excess = slack;
  for (const auto &[box, cell] : leaves)
    if (const std::optional<Point> unit = invert(cells[cell], dimension, target))
    {
      const Point inside = clamped(*unit, 0.);
      const double excess = length(*unit - inside);
      if (excess > slack)
        continue;
      found.insert(excess < least_excess ? found.begin() : found.end(), {cell, inside});
      least_excess = std::min(least_excess, excess);
      bool is_deep = true;
      for (unsigned int d = 0; d < coordinate_count(dimension); ++d)
        is_deep = is_deep && std::abs(inside[d] - 0.5) < 0.5 - newton_reach;
      if (is_deep)
        break;
    }
  return found;
}
} // namespace amphase
