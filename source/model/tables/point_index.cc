#include "model/tables/point_index.h"

// Boost 1.74's geometry includes headers that Boost itself has deprecated.
#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include <algorithm>
#include <iterator>

namespace amphase
{
namespace
{
namespace geometry = boost::geometry;
using TreePoint = geometry::model::point<double, 3, geometry::cs::cartesian>;
using Entry = std::pair<TreePoint, std::size_t>;
} // namespace

struct PointIndex::Tree : geometry::index::rtree<Entry, geometry::index::linear<16>>
{
  using rtree::rtree;
};

PointIndex::PointIndex(const std::vector<Point> &points)
{
  std::vector<Entry> entries;
  entries.reserve(points.size());
  for (const Point &point : points)
    entries.emplace_back(TreePoint(point[0], point[1], point[2]), entries.size());
  tree = std::make_shared<Tree>(entries.begin(), entries.end());
}

std::vector<PointIndex::Neighbour> PointIndex::nearest(const Point &position,
                                                       const unsigned int count) const
{
  std::vector<Entry> found;
  tree->query(geometry::index::nearest(TreePoint(position[0], position[1], position[2]), count),
              std::back_inserter(found));
  std::vector<Neighbour> neighbours;
  neighbours.reserve(found.size());
  for (const auto &[point, index] : found)
    neighbours.push_back(
        {length(Point(point.get<0>(), point.get<1>(), point.get<2>()) - position), index});
  std::sort(neighbours.begin(), neighbours.end(),
            [](const Neighbour &a, const Neighbour &b) { return a.distance < b.distance; });
  return neighbours;
}
} // namespace amphase
