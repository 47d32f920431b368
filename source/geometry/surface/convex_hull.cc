#include "geometry/surface/convex_hull.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/convex_hull_3.h>

#include <algorithm>
#include <map>

namespace amphase
{
std::vector<std::array<unsigned int, 3>> convex_hull(const std::vector<Point> &points)
{
  using CgalPoint = CGAL::Epick::Point_3;
  std::vector<CgalPoint> given;
  std::map<CgalPoint, unsigned int> indices;
  for (unsigned int i = 0; i < points.size(); ++i)
    indices[given.emplace_back(points[i][0], points[i][1], points[i][2])] = i;
  CGAL::Surface_mesh<CgalPoint> hull;
  CGAL::convex_hull_3(given.begin(), given.end(), hull);

  std::vector<std::array<unsigned int, 3>> triangles;
  for (const auto face : hull.faces())
  {
    std::array<unsigned int, 3> &corners = triangles.emplace_back();
    unsigned int *corner = corners.data();
    for (const auto vertex : hull.vertices_around_face(hull.halfedge(face)))
      *corner++ = indices.at(hull.point(vertex));
    std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
  }
  // CGAL's order depends on addresses, and every rank must get the same.
  std::sort(triangles.begin(), triangles.end());
  return triangles;
}
} // namespace amphase
