#include "geometry/gmsh_program/grading.h"

#include "geometry/gmsh_program/entities.h"

#include <gmsh.h>

#include <algorithm>
#include <iterator>

namespace amphase
{
namespace
{
/// Size gained for each unit of distance. More gives fewer cells, of poorer shape.
constexpr double growth = .6;

struct Edge
{
  Point middle;
  double length;
};

std::vector<Edge> curve_edges()
{
  std::vector<std::size_t> numbers;
  std::vector<double> ends;
  std::vector<double> parameters;
  gmsh::model::mesh::getNodesByElementType(gmsh::model::mesh::getElementType("Line", 1), numbers,
                                           ends, parameters, -1, false);
  std::vector<Edge> edges;
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
    if (const Point first = point_at(ends, i), second = point_at(ends, i + 1);
        numbers[i] != numbers[i + 1])
      edges.push_back({(first + second) / 2., length(second - first)});
  return edges;
}

bool is_left_of(const Edge &a, const Edge &b)
{
  return a.middle[0] < b.middle[0];
}

/// `edges` are sorted along x, so the search ends where that distance alone is too great.
double size_at(const Point &point, const std::vector<Edge> &edges, double size)
{
  const auto search = [&](auto edge, const auto end)
  {
    for (; edge != end && growth * std::abs(edge->middle[0] - point[0]) < size; ++edge)
      size = std::min(size, edge->length + growth * length(edge->middle - point));
  };
  const auto start = std::lower_bound(edges.begin(), edges.end(), Edge{point, 0.}, is_left_of);
  search(start, edges.end());
  search(std::make_reverse_iterator(start), edges.rend());
  return size;
}
} // namespace

void grade_from_curves(const double largest)
{
  std::vector<Edge> edges = curve_edges();
  std::sort(edges.begin(), edges.end(), is_left_of);
  gmsh::option::setNumber("Mesh.MeshSizeExtendFromBoundary", 0);
  gmsh::option::setNumber("Mesh.MeshSizeMin", 0.);
  // Later versions of Gmsh also pass the size that they would take.
  gmsh::model::mesh::setSizeCallback(
      [edges, largest](int, int, const double x, const double y, const double z, const auto... own)
      {
        return size_at({x, y, z}, edges, std::min({largest, own...}));
      });
}

EdgeCount count_edges()
{
  EdgeCount all;
  for (const Edge &edge : curve_edges())
    all = {all.count + 1., std::max(all.longest, edge.length)};
  return all;
}
} // namespace amphase
