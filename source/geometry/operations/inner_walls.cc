#include "geometry/operations/inner_walls.h"

#include "base/text.h"
#include "geometry/charts.h"
#include "geometry/face.h"
#include "geometry/matching/conditions.h"
#include "model/boundary_conditions/sheet.h"

#include <amphase/base/error.h>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <utility>

namespace amphase
{
namespace
{
/// Of a sheet's size. Its cells overlap the fluid by that much, which no wave notices.
constexpr double sheet_thickness = 1e-7;

using Side = std::array<unsigned int, 2>;
using Corners = std::array<unsigned int, 4>;

Corners sorted_corners(const CoarseMesh &mesh, const Side &side)
{
  Corners corners = Face(mesh, side[0], side[1]).vertices;
  std::sort(corners.begin(), corners.end());
  return corners;
}

unsigned int corner_of(const CoarseCell &cell, const unsigned int vertex)
{
  return std::find(cell.vertices.begin(), cell.vertices.end(), vertex) - cell.vertices.begin();
}

[[noreturn]] void refuse(const CoarseMesh &mesh, const Face &face, const std::string &cause)
{
  throw InputError("Boundary " + mesh.boundary_names[face.boundary] + ", near " +
                   format_point(face.position(.5, .5)) + " m: " + cause);
}

/// The cells round a vertex keep sharing it as far as they are joined by faces that are no walls.
void part_vertices(CoarseMesh &mesh)
{
  const unsigned int dim = coordinate_count(mesh.dimension);
  const auto slot = [&](const unsigned int cell, const unsigned int vertex)
  { return std::size_t{8} * cell + corner_of(mesh.cells[cell], vertex); };
  boost::disjoint_sets_with_storage<> joined(8 * mesh.cells.size());
  std::map<Corners, unsigned int> first_cells;
  for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int face = 0; face < 2 * dim; ++face)
      if (mesh.cells[cell].boundaries[face] == no_boundary)
      {
        const auto &[corners, other] =
            *first_cells.emplace(sorted_corners(mesh, {{cell, face}}), cell).first;
        for (const unsigned int vertex : corners)
          joined.union_set(slot(cell, vertex), slot(other, vertex));
      }

  std::vector<Point> vertices;
  std::map<std::size_t, unsigned int> numbers;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int corner = 0; corner < 1U << dim; ++corner)
    {
      unsigned int &vertex = mesh.cells[cell].vertices[corner];
      const auto [entry, is_new] =
          numbers.emplace(joined.find_set(8 * cell + corner), vertices.size());
      if (is_new)
        vertices.push_back(mesh.vertices[vertex]);
      vertex = entry->second;
    }
  mesh.vertices = std::move(vertices);
}

/// A face or an edge whose vertices all lie on a wall's rim would still join its two sides.
void check_parted(const CoarseMesh &mesh, const std::vector<std::array<Side, 2>> &pairs)
{
  const Surface surface(mesh);
  for (const auto &[front, back] : pairs)
  {
    const Face face(mesh, front[0], front[1]);
    bool is_joined = sorted_corners(mesh, front) == sorted_corners(mesh, back);
    for (unsigned int side = 0; side < face.corner_count(); ++side)
      is_joined = is_joined || surface.faces_at_ridge.count(face.ridge(side)) > 2;
    if (is_joined)
      refuse(mesh, face, "the wall is only one element wide. Give it two or more.");
  }
}

/// A cell from a face to its other side.
CoarseCell flat_cell(const CoarseMesh &mesh, const Face &front, const Face &back,
                     const double thickness)
{
  CoarseCell cell;
  for (std::size_t corner = 0; corner < front.corner_count(); ++corner)
  {
    const unsigned int own = front.vertices[corner];
    const unsigned int other =
        *std::find_if(back.vertices.begin(), back.vertices.end(),
                      [&](const unsigned int vertex)
                      { return length(mesh.vertices[vertex] - mesh.vertices[own]) == 0.; });
    if (own == other)
      refuse(mesh, front,
             "a sheet cannot end in the open fluid. Let it end on a boundary, or continue it by a "
             "short thin wall.");
    cell.vertices[2 * corner] = own;
    cell.vertices[2 * corner + 1] = other;
  }
  cell.chart = make_chart([front, shift = thickness * front.normal(.5, .5)](const Point &unit)
                          { return front.position(unit[1], unit[2]) + unit[0] * shift; });
  return cell;
}

/// Names the faces of the cells from `first` on that no two of them share, and that face no fluid.
void name_edges(const std::size_t first, const int boundary, CoarseMesh &mesh)
{
  std::multimap<Corners, Side> edges;
  for (auto cell = static_cast<unsigned int>(first); cell < mesh.cells.size(); ++cell)
    for (unsigned int face = 2; face < 2 * coordinate_count(mesh.dimension); ++face)
      edges.emplace(sorted_corners(mesh, {{cell, face}}), Side{{cell, face}});
  for (const auto &[corners, side] : edges)
    if (edges.count(corners) == 1)
      mesh.cells[side[0]].boundaries[side[1]] =
          mesh.dimension == Dimension::axisymmetric && mesh.vertices[corners[0]][0] == 0.
              ? axis_boundary
              : boundary;
}

void add_sheet(const std::vector<std::array<Side, 2>> &pairs, const int boundary, CoarseMesh &mesh)
{
  const std::string &name = mesh.boundary_names[boundary];
  const Face first(mesh, pairs[0][0][0], pairs[0][0][1]);
  double size = 0.;
  for (const auto &[front, back] : pairs)
    for (const unsigned int vertex : Face(mesh, front[0], front[1]).vertices)
      size = std::max(size, length(mesh.vertices[vertex] - first.position(.5, .5)));
  const SheetRegion &sheet = mesh.sheets[name] = {"sheet " + name, mesh.region_names[first.region],
                                                  sheet_thickness * size};
  const std::size_t start = mesh.cells.size();
  for (const auto &[front, back] : pairs)
  {
    mesh.cells.push_back(flat_cell(mesh, Face(mesh, front[0], front[1]),
                                   Face(mesh, back[0], back[1]), sheet.thickness));
    mesh.cells.back().region = mesh.region_names.size();
    for (const Side &side : {front, back})
      mesh.cells[side[0]].boundaries[side[1]] = no_boundary;
  }
  name_edges(start, boundary, mesh);
  mesh.region_names.push_back(sheet.name);
  if (!mesh.region_groups.empty())
    mesh.region_groups.emplace_back();
}

/// Makes a boundary of both sides of the faces, and returns them in pairs.
std::vector<std::array<Side, 2>> add_boundary(const std::string &name, const InnerFaces &faces,
                                              const Model &model, CoarseMesh &mesh)
{
  const auto boundary = static_cast<int>(mesh.boundary_names.size());
  mesh.boundary_names.push_back(name);
  if (!mesh.boundary_groups.empty())
    mesh.boundary_groups.emplace_back();
  if (!mesh.boundary_deviations.empty())
    mesh.boundary_deviations.push_back(faces.deviation);

  std::vector<std::array<Side, 2>> pairs;
  std::map<Corners, Side> fronts;
  for (const Side &side : faces.sides)
  {
    CoarseCell &cell = mesh.cells[side[0]];
    if (cell.boundaries[side[1]] != no_boundary)
      refuse(mesh, Face(mesh, side[0], side[1]), "it lies on " + in_quotes(name) + " too.");
    cell.boundaries[side[1]] = boundary;
    if (model.solids.count(mesh.region_names[cell.region]) > 0)
      refuse(mesh, Face(mesh, side[0], side[1]), "a thin wall needs a fluid on both sides.");
    if (const auto [front, is_new] = fronts.emplace(sorted_corners(mesh, side), side); !is_new)
      pairs.push_back({{front->second, side}});
  }
  return pairs;
}

/// A layer cannot continue a sheet's cells.
void check_edges_of_sheets(const Model &model, const CoarseMesh &mesh)
{
  const Surface surface(mesh);
  for (unsigned int f = 0; f < surface.faces.size(); ++f)
    if (const Face &edge = surface.faces[f];
        edge.boundary >= 0 && mesh.sheets.count(mesh.boundary_names[edge.boundary]) > 0)
      for (unsigned int side = 0; side < edge.corner_count(); ++side)
        if (const int other = surface.faces[surface.neighbor(f, side)].boundary;
            other >= 0 && is_open(*condition_of(model, mesh, other)))
          refuse(mesh, edge, "a sheet cannot reach an open boundary.");
}
} // namespace

void part_at_inner_walls(const Model &model, CoarseMesh &mesh)
{
  std::map<int, std::vector<std::array<Side, 2>>> walls;
  for (const auto &[name, faces] : std::exchange(mesh.inner_faces, {}))
    if (model.boundaries.count(name) > 0)
    {
      const auto boundary = static_cast<int>(mesh.boundary_names.size());
      walls[boundary] = add_boundary(name, faces, model, mesh);
    }
  if (walls.empty())
    return;
  part_vertices(mesh);
  for (const auto &[boundary, pairs] : walls)
    check_parted(mesh, pairs);
  for (const auto &[boundary, pairs] : walls)
    if (dynamic_cast<const Sheet *>(condition_of(model, mesh, boundary).get()) != nullptr)
      add_sheet(pairs, boundary, mesh);
  check_edges_of_sheets(model, mesh);
}

bool has_inner_walls(const CoarseMesh &mesh)
{
  return std::any_of(mesh.boundary_names.begin(), mesh.boundary_names.end(),
                     [&](const std::string &name) { return mesh.interface_names.count(name) > 0; });
}
} // namespace amphase
