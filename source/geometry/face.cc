#include "geometry/face.h"

#include "base/text.h"
#include "geometry/charts.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <cassert>

namespace amphase
{
FaceFrame::FaceFrame(const unsigned int face, const Dimension dimension)
{
  assert(face < 2 * coordinate_count(dimension));
  const unsigned int axis = face / 2;
  const unsigned int side = face % 2;
  origin[axis] = side;
  if (dimension == Dimension::spatial)
  {
    along_u[(axis + 2 - side) % 3] = 1.;
    along_v[(axis + 1 + side) % 3] = 1.;
    return;
  }
  const bool is_reversed = axis == side;
  origin[1 - axis] = is_reversed ? 1. : 0.;
  along_u[1 - axis] = is_reversed ? -1. : 1.;
}

unsigned int FaceFrame::cell_vertex(const unsigned int corner) const
{
  return std::lround(dot(unit_point(corner & 1U, corner >> 1U), Point(1., 2., 4.)));
}

Face::Face(const CoarseMesh &mesh, const unsigned int cell, const unsigned int face)
    : dimension(mesh.dimension), frame(face, dimension), chart(mesh.cells[cell].chart),
      region(mesh.cells[cell].region), boundary(mesh.cells[cell].boundaries[face])
{
  for (unsigned int corner = 0; corner < 4; ++corner)
    vertices[corner] = mesh.cells[cell].vertices[frame.cell_vertex(corner)];
}

std::array<unsigned int, 2> Face::corners_of(const unsigned int side) const
{
  if (dimension != Dimension::spatial)
    return {{side, side}};
  if (side < 2)
    return {{side, side + 2}};
  return {{2 * (side - 2), 2 * (side - 2) + 1}};
}

Ridge Face::ridge(const unsigned int side) const
{
  const auto [first, second] = corners_of(side);
  return std::minmax(vertices[first], vertices[second]);
}

unsigned int Face::corner_at(const unsigned int vertex) const
{
  const auto found = std::find(vertices.begin(), vertices.end(), vertex);
  assert(found != vertices.end());
  return found - vertices.begin();
}

Point Face::area_vector(const double u, const double v) const
{
  const Point unit = frame.unit_point(u, v);
  const Point second =
      dimension == Dimension::spatial ? derivative(*chart, unit, frame.along_v) : Point(0., 0., 1.);
  return cross(derivative(*chart, unit, frame.along_u), second);
}

Point Face::normal(const double u, const double v) const
{
  return normalized(area_vector(u, v));
}

Surface::Surface(const CoarseMesh &mesh)
{
  for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int face = 0; face < 2 * coordinate_count(mesh.dimension); ++face)
      if (mesh.cells[cell].boundaries[face] != no_boundary)
        faces.emplace_back(mesh, cell, face);
  for (unsigned int face = 0; face < faces.size(); ++face)
    for (unsigned int side = 0; side < faces[face].corner_count(); ++side)
      faces_at_ridge.emplace(faces[face].ridge(side), face);
}

std::vector<unsigned int> Surface::connected(const unsigned int first,
                                             const std::function<bool(const Face &)> &belongs,
                                             std::vector<bool> &is_taken) const
{
  assert(is_taken.size() == faces.size());
  std::vector<unsigned int> found{first};
  is_taken[first] = true;
  for (std::size_t next = 0; next < found.size(); ++next)
    for (unsigned int side = 0; side < faces[first].corner_count(); ++side)
      if (const unsigned int other = neighbor(found[next], side);
          belongs(faces[other]) && !is_taken[other])
      {
        is_taken[other] = true;
        found.push_back(other);
      }
  return found;
}

unsigned int Surface::neighbor(const unsigned int face, const unsigned int side) const
{
  const auto [first, last] = faces_at_ridge.equal_range(faces[face].ridge(side));
  for (auto entry = first; entry != last; ++entry)
    if (entry->second != face)
      return entry->second;
  throw InputError("The mesh has an outer face with no boundary, next to " +
                   format_point(faces[face].position(.5, .5)) + ".");
}
} // namespace amphase
