#include "adapter/imported_mesh.h"
#include "adapter/points.h"
#include "base/compat.h"
#include "base/text.h"

#include <amphase/adapter/triangulation.h>
#include <amphase/base/error.h>

#include <deal.II/grid/manifold_lib.h>
#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_iterator.h>

#include <algorithm>
#include <typeinfo>

namespace amphase
{
namespace
{
/// Of an edge's or face's diameter. Above the round-off of a manifold, and below a real shift.
constexpr double moved_vertex = 1e-6;

template <int dim>
using CellIterator = typename dealii::Triangulation<dim>::cell_iterator;

/// Null for manifolds that blending reproduces by itself.
template <int dim>
const dealii::Manifold<dim> *if_curved(const dealii::Manifold<dim> &manifold)
{
  const bool is_blended = typeid(manifold) == typeid(dealii::FlatManifold<dim>) ||
                          typeid(manifold) == typeid(dealii::TransfiniteInterpolationManifold<dim>);
  return is_blended ? nullptr : &manifold;
}

/// The manifold of the edge, face or cell that has these of the cell's vertices, in ascending
/// order.
template <int dim>
const dealii::Manifold<dim> *manifold_of(const CellIterator<dim> &cell,
                                         const std::vector<unsigned int> &vertices)
{
  using Info = dealii::GeometryInfo<dim>;
  if (vertices.size() == Info::vertices_per_cell)
    return if_curved(cell->get_manifold());
  for (unsigned int line = 0; vertices.size() == 2 && line < Info::lines_per_cell; ++line)
    if (Info::line_to_cell_vertices(line, 0) == vertices[0] &&
        Info::line_to_cell_vertices(line, 1) == vertices[1])
      return if_curved(cell->line(line)->get_manifold());
  for (unsigned int face = 0; vertices.size() == 4 && face < Info::faces_per_cell; ++face)
    if (std::all_of(vertices.begin(), vertices.end(),
                    [face](const unsigned int v) { return (v >> face / 2 & 1U) == face % 2; }))
      return if_curved(cell->face(face)->get_manifold());
  return nullptr;
}

template <int dim>
PartMap map_of(const CellIterator<dim> &cell, const CellPart &part)
{
  std::vector<unsigned int> vertices;
  std::vector<dealii::Point<dim>> corners;
  for (const unsigned int vertex : cell->vertex_indices())
  {
    bool belongs = true;
    for (unsigned int d = 0; d < dim; ++d)
      belongs = belongs && (part[d] == varying || part[d] == (vertex >> d & 1U));
    if (belongs)
    {
      vertices.push_back(vertex);
      corners.push_back(cell->vertex(vertex));
    }
  }
  return [vertices, corners, manifold = manifold_of<dim>(cell, vertices)](const Point &unit)
  {
    std::vector<double> weights(vertices.size(), 1.);
    Point mean;
    for (std::size_t v = 0; v < vertices.size(); ++v)
    {
      for (unsigned int d = 0; d < dim; ++d)
        weights[v] *= (vertices[v] >> d & 1U) != 0 ? unit[d] : 1. - unit[d];
      mean += weights[v] * to_point(corners[v]);
    }
    return manifold == nullptr
               ? mean
               : to_point(manifold->get_new_point(dealii::make_array_view(corners),
                                                  dealii::make_array_view(weights)));
  };
}

template <int dim>
ImportedCell import_cell(const CellIterator<dim> &cell)
{
  ImportedCell imported;
  for (const unsigned int vertex : cell->vertex_indices())
    imported.vertices[vertex] = cell->vertex_index(vertex);
  imported.maps = [cell](const CellPart &part) { return map_of<dim>(cell, part); };
  imported.is_curved = if_curved(cell->get_manifold()) != nullptr;
  for (const unsigned int line : cell->line_indices())
    imported.is_curved = imported.is_curved || if_curved(cell->line(line)->get_manifold());
  for (const unsigned int face : cell->face_indices())
    imported.is_curved = imported.is_curved || if_curved(cell->face(face)->get_manifold());
  return imported;
}

template <int dim>
ActiveCells own_active_cells(const dealii::Triangulation<dim> &triangulation)
{
  ActiveCells active(triangulation.n_cells(0));
  for (const auto &cell : triangulation.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      CellIterator<dim> ancestor = cell;
      while (ancestor->level() > 0)
        ancestor = ancestor->parent();
      active.add_cell(ancestor->index(), cell->level(), cell->material_id());
      for (const unsigned int face : cell->face_indices())
        if (cell->at_boundary(face))
          active.add_boundary_face(ancestor->index(), face, cell->face(face)->boundary_id());
    }
  return active;
}

/// A refined edge or face must still have the middle vertex and manifolds that refinement gave it.
template <typename Iterator>
void check_refined(const Iterator &part, const unsigned int vertex, const bool from_surroundings)
{
  if (!part->has_children())
    return;
  const auto &middle = part->child(0)->vertex(vertex);
  bool is_kept =
      middle.distance(part->center(true, from_surroundings)) <= moved_vertex * part->diameter();
  for (unsigned int child = 0; child < part->n_children(); ++child)
    is_kept = is_kept && &part->child(child)->get_manifold() == &part->get_manifold();
  if (!is_kept)
    throw InputError("The mesh at " + format_point(to_point(middle)) +
                     " does not follow its coarse cell. Move vertices and attach manifolds before "
                     "refining.");
}

template <int dim>
void check(const dealii::Triangulation<dim> &triangulation, const Dimension dimension)
{
  if (coordinate_count(dimension) != dim)
    throw InputError("The triangulation has " + std::to_string(dim) +
                     " dimensions, but the model has " +
                     std::to_string(coordinate_count(dimension)) + ".");
  if (triangulation.n_levels() == 0)
    throw InputError("The triangulation is empty.");
  if (!triangulation.get_periodic_face_map().empty())
    throw InputError("The triangulation has periodic faces, which amphase does not support.");
  for (const auto &cell : triangulation.cell_iterators())
    if (cell->has_children())
    {
      for (const unsigned int line : cell->line_indices())
        check_refined(cell->line(line), 1, false);
      if constexpr (dim == 3)
        for (const unsigned int face : cell->face_indices())
          check_refined(cell->face(face), 3, true);
    }
}
} // namespace

template <int dim>
std::shared_ptr<const Geometry>
geometry_of(const dealii::parallel::distributed::Triangulation<dim> &triangulation,
            const Dimension dimension)
{
  const Communicator communicator(compat::communicator_of(triangulation));
  communicator.fail_together([&] { check<dim>(triangulation, dimension); });
  ActiveCells active = own_active_cells<dim>(triangulation);
  active.combine(communicator);
  std::vector<ImportedCell> cells;
  for (const auto &cell : triangulation.cell_iterators_on_level(0))
    cells.push_back(import_cell<dim>(cell));
  return import_geometry(communicator, dimension, cells, active);
}

template std::shared_ptr<const Geometry>
geometry_of(const dealii::parallel::distributed::Triangulation<2> &, Dimension);
template std::shared_ptr<const Geometry>
geometry_of(const dealii::parallel::distributed::Triangulation<3> &, Dimension);
} // namespace amphase
