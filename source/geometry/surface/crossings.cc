#include "geometry/surface/crossings.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Surface_mesh.h>

namespace amphase
{
std::vector<std::pair<unsigned int, unsigned int>> find_crossings(const FacetedSurface &surface)
{
  using CgalMesh = CGAL::Surface_mesh<CGAL::Epick::Point_3>;
  using Vertex = CgalMesh::Vertex_index;
  CgalMesh mesh;
  for (const Point &vertex : surface.vertices)
    mesh.add_vertex({vertex[0], vertex[1], vertex[2]});
  for (unsigned int t = 0; t < surface.triangles.size(); ++t)
    if (const auto [a, b, c] = surface.triangles[t].corners;
        mesh.add_face(Vertex(a), Vertex(b), Vertex(c)) == CgalMesh::null_face())
      return {{t, t}};

  std::vector<std::pair<CgalMesh::Face_index, CgalMesh::Face_index>> found;
  CGAL::Polygon_mesh_processing::self_intersections(mesh, std::back_inserter(found));
  std::vector<std::pair<unsigned int, unsigned int>> pairs;
  pairs.reserve(found.size());
  for (const auto &[first, second] : found)
    pairs.emplace_back(std::min(first.idx(), second.idx()), std::max(first.idx(), second.idx()));
  // The search shuffles its boxes.
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}
} // namespace amphase
