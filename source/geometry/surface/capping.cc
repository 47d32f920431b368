#include "geometry/surface/capping.h"

#include "base/text.h"
#include "geometry/surface/adjacency.h"

#include <amphase/base/error.h>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <map>
#include <set>

namespace amphase
{
namespace
{
using Delaunay = CGAL::Constrained_Delaunay_triangulation_2<
    CGAL::Epick,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<unsigned int, CGAL::Epick>,
        CGAL::Constrained_triangulation_face_base_2<CGAL::Epick>>,
    CGAL::Exact_predicates_tag>;

/// A side with no triangle across it.
struct Rim
{
  unsigned int from;
  unsigned int to;
  unsigned int opposite;
};

std::vector<Rim> rims_of(const FacetedSurface &surface)
{
  const Adjacency adjacency(surface);
  std::vector<Rim> rims;
  for (unsigned int t = 0; t < surface.triangles.size(); ++t)
    for (unsigned int side = 0; side < 3; ++side)
      if (const auto &corners = surface.triangles[t].corners; adjacency.across(t, side) == no_index)
        rims.push_back({corners[side], corners[next_corner(side)], corners[previous_corner(side)]});
  return rims;
}

/// The rims' vertices, and the point in which three planes meet.
std::set<unsigned int> cap_vertices(FacetedSurface &surface, const std::vector<Rim> &rims)
{
  std::set<unsigned int> vertices;
  for (const Rim &rim : rims)
    vertices.insert({rim.from, rim.to});
  Point corner;
  for (const Plane &plane : surface.planes)
    corner[plane.axis] = plane.level;
  if (surface.planes.size() == 3 &&
      std::none_of(vertices.begin(), vertices.end(),
                   [&](const unsigned int vertex)
                   { return surface.vertices[vertex].components == corner.components; }))
  {
    vertices.insert(surface.vertices.size());
    surface.vertices.push_back(corner);
  }
  return vertices;
}

class Cap
{
public:
  Cap(FacetedSurface &surface, const Plane &plane, const std::set<unsigned int> &vertices)
      : surface(surface), plane(plane)
  {
    // Anticlockwise in these coordinates is anticlockwise as seen from the fluid.
    for (const unsigned int vertex : vertices)
      if (const Point &at = surface.vertices[vertex]; holds(vertex))
      {
        handles[vertex] = delaunay.insert(
            {at[next_corner(plane.axis)], plane.side * at[previous_corner(plane.axis)]});
        handles[vertex]->info() = vertex;
      }
    for (const Plane &other : surface.planes)
      if (other.axis != plane.axis)
        stop_at(other);
  }

  void fill(const std::vector<Rim> &rims)
  {
    for (const Rim &rim : rims)
      if (holds(rim.from) && holds(rim.to))
        delaunay.insert_constraint(handles.at(rim.from), handles.at(rim.to));
    std::vector<Delaunay::Face_handle> faces;
    std::set<Delaunay::Face_handle> reached;
    const auto reach = [&](const Delaunay::Face_handle &face)
    {
      if (reached.insert(face).second)
        faces.push_back(face);
    };
    for (const Rim &rim : rims)
      if (is_own(rim))
        reach(face_beside(rim));
    const unsigned int patch = surface.patch_named(plane.name);
    for (std::size_t next = 0; next < faces.size(); ++next)
    {
      const Delaunay::Face_handle face = faces[next];
      if (delaunay.is_infinite(face))
        refuse(face->vertex(Delaunay::cw(face->index(delaunay.infinite_vertex())))->info());
      surface.triangles.push_back(
          {{face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()}, patch, -1});
      for (int side = 0; side < 3; ++side)
        if (!face->is_constrained(side))
          reach(face->neighbor(side));
    }
  }

private:
  bool holds(const unsigned int vertex) const
  {
    return plane.height_of(surface.vertices[vertex]) == 0.;
  }

  /// A rim in two planes belongs to the one that its triangle does not lie in.
  bool is_own(const Rim &rim) const
  {
    const auto shares = [&](const Plane &other)
    {
      return other.axis != plane.axis && other.height_of(surface.vertices[rim.from]) == 0. &&
             other.height_of(surface.vertices[rim.to]) == 0.;
    };
    return holds(rim.from) && holds(rim.to) &&
           !(holds(rim.opposite) &&
             std::any_of(surface.planes.begin(), surface.planes.end(), shares));
  }

  void stop_at(const Plane &other)
  {
    std::map<double, Delaunay::Vertex_handle> on_line;
    for (const auto &[vertex, handle] : handles)
      if (const Point &at = surface.vertices[vertex]; other.height_of(at) == 0.)
        on_line[at[3 - plane.axis - other.axis]] = handle;
    for (auto entry = on_line.begin(); entry != on_line.end(); ++entry)
      if (entry != on_line.begin())
        delaunay.insert_constraint(std::prev(entry)->second, entry->second);
  }

  Delaunay::Face_handle face_beside(const Rim &rim) const
  {
    Delaunay::Face_handle face;
    int side = 0;
    if (delaunay.number_of_vertices() != handles.size() ||
        !delaunay.is_edge(handles.at(rim.from), handles.at(rim.to), face, side))
      refuse(rim.from);
    return face->vertex(Delaunay::ccw(side))->info() == rim.to ? face : face->neighbor(side);
  }

  [[noreturn]] void refuse(const unsigned int vertex) const
  {
    throw InputError("the body does not meet the plane of " + in_quotes(plane.name) +
                     " in closed curves, near " + surface.place(surface.vertices[vertex]) +
                     ". Sink it in a little, or lift it off.");
  }

  FacetedSurface &surface;
  const Plane &plane;
  Delaunay delaunay;
  std::map<unsigned int, Delaunay::Vertex_handle> handles;
};
} // namespace

void add_caps(FacetedSurface &surface)
{
  const std::vector<Rim> rims = rims_of(surface);
  const std::set<unsigned int> vertices = cap_vertices(surface, rims);
  for (const Plane &plane : surface.planes)
    Cap(surface, plane, vertices).fill(rims);
  surface.drop_unused();
}
} // namespace amphase
