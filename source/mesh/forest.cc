#include "mesh/forest.h"

#include "base/compat.h"
#include "base/roll_call.h"
#include "mesh/orientation.h"

#include <amphase/base/error.h>

#include <deal.II/base/partitioner.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/grid_tools.h>

#include <cassert>

namespace amphase
{
namespace
{
using dealii::types::global_dof_index;

template <int dim>
class DistributedForest : public Forest
{
public:
  DistributedForest(const Communicator communicator, const CoarseMesh &coarse)
      : communicator(communicator), triangulation(communicator.raw())
  {
    create_triangulation(coarse);
    collect_owned_cells();
  }

  unsigned long total_cell_count() const override { return triangulation.n_global_active_cells(); }

  std::vector<Leaf> leaves() const override
  {
    std::vector<Leaf> found;
    found.reserve(owned_cells.size());
    for (const CellIterator &cell : owned_cells)
    {
      Leaf &leaf = found.emplace_back(Leaf{key_of(cell), {}});
      leaf.neighbour_regions.fill(cell->material_id());
      for (const unsigned int face : cell->face_indices())
        if (!cell->at_boundary(face))
          leaf.neighbour_regions[orientations[leaf.key.coarse].face_in_chart(face)] =
              cell->neighbor(face)->material_id();
    }
    return found;
  }

  Space quadratic_space() const override
  {
    static const dealii::FE_Q<dim> element(2);
    dealii::DoFHandler<dim> dofs(triangulation);
    answer_roll_call(communicator);
    dofs.distribute_dofs(element);
    const dealii::IndexSet &owned = dofs.locally_owned_dofs();
    const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dofs);
    dealii::AffineConstraints<double> constraints;
    compat::reinit(constraints, owned, relevant);
    dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
    constraints.close();

    Space space;
    space.communicator = communicator;
    space.dim = dim;
    answer_roll_call(communicator);
    const auto partitioner =
        std::make_shared<dealii::Utilities::MPI::Partitioner>(owned, relevant, communicator.raw());
    space.partitioner = partitioner;
    space.owned_count = partitioner->locally_owned_size();
    space.node_count = space.owned_count + partitioner->n_ghost_indices();
    list_cell_nodes(dofs, element.get_poly_space_numbering_inverse(), space);
    for (int node = 0; node < space.node_count; ++node)
    {
      if (const auto *line = constraints.get_constraint_entries(partitioner->local_to_global(node)))
        for (const auto &[master, weight] : *line)
        {
          space.masters.indices.push_back(partitioner->global_to_local(master));
          space.master_weights.push_back(weight);
        }
      space.masters.end_list();
    }
    return space;
  }

  std::vector<Record> adapt(const std::vector<Mark> &marks, std::vector<Record> records) override
  {
    assert(marks.size() == owned_cells.size() && records.size() == owned_cells.size());
    for (std::size_t c = 0; c < marks.size(); ++c)
      if (marks[c] == Mark::refine)
        owned_cells[c]->set_refine_flag();
      else if (marks[c] == Mark::coarsen && owned_cells[c]->level() > 0)
        owned_cells[c]->set_coarsen_flag();

    const unsigned int handle = triangulation.register_data_attach(
        [&](const auto &cell, auto)
        {
          std::vector<char> bytes;
          for (const std::size_t c : owned_within(cell))
          {
            const auto *first = reinterpret_cast<const char *>(records[c].data());
            bytes.insert(bytes.end(), first, first + sizeof(double) * records[c].size());
          }
          return bytes;
        },
        true);
    answer_roll_call(communicator);
    triangulation.execute_coarsening_and_refinement();
    collect_owned_cells();

    records.assign(owned_cells.size(), {});
    triangulation.notify_ready_to_unpack(handle,
                                         [&](const auto &cell, auto, const auto &bytes)
                                         {
                                           for (const std::size_t c : owned_within(cell))
                                           {
                                             records[c].resize(bytes.size() / sizeof(double));
                                             std::copy(bytes.begin(), bytes.end(),
                                                       reinterpret_cast<char *>(records[c].data()));
                                           }
                                         });
    return records;
  }

private:
  using CellIterator = typename dealii::Triangulation<dim>::cell_iterator;

  void create_triangulation(const CoarseMesh &coarse)
  {
    std::vector<dealii::Point<dim>> vertices(coarse.vertices.size());
    for (std::size_t v = 0; v < vertices.size(); ++v)
      for (unsigned int d = 0; d < dim; ++d)
        vertices[v][d] = coarse.vertices[v][d];
    std::vector<dealii::CellData<dim>> descriptions(coarse.cells.size());
    for (std::size_t c = 0; c < descriptions.size(); ++c)
    {
      std::copy_n(coarse.cells[c].vertices.begin(), 1U << dim, descriptions[c].vertices.begin());
      descriptions[c].material_id = coarse.cells[c].region;
    }
    try
    {
      dealii::GridTools::consistently_order_cells(descriptions);
      triangulation.create_triangulation(vertices, descriptions, {});
    }
    catch (const dealii::ExceptionBase &error)
    {
      throw InputError(std::string("deal.II cannot use this mesh: ") + error.what());
    }
    for (std::size_t c = 0; c < descriptions.size(); ++c)
      orientations.emplace_back(dim, descriptions[c].vertices, coarse.cells[c].vertices);
  }

  CellKey key_of(const CellIterator &active) const
  {
    CellKey key;
    key.level = active->level();
    CellIterator cell = active;
    for (unsigned int bit = 0; cell->level() > 0; ++bit, cell = cell->parent())
    {
      unsigned int child = 0;
      while (cell->parent()->child_index(child) != cell->index())
        ++child;
      for (unsigned int d = 0; d < dim; ++d)
        key.offset[d] |= (child >> d & 1U) << bit;
    }
    key.coarse = cell->index();
    key.offset = orientations[key.coarse].to_chart(key.offset, (1U << key.level) - 1);
    return key;
  }

  void collect_owned_cells()
  {
    owned_cells.clear();
    places.resize(triangulation.n_active_cells());
    for (const auto &cell : triangulation.active_cell_iterators())
      if (cell->is_locally_owned())
      {
        places[cell->active_cell_index()] = owned_cells.size();
        owned_cells.emplace_back(cell);
      }
  }

  /// The place of a cell, or those of its children.
  std::vector<std::size_t> owned_within(const CellIterator &cell) const
  {
    if (cell->is_active())
      return {places[cell->active_cell_index()]};
    std::vector<std::size_t> children;
    for (const CellIterator &child : cell->child_iterators())
      children.push_back(places[child->active_cell_index()]);
    return children;
  }

  void list_cell_nodes(const dealii::DoFHandler<dim> &dofs,
                       const std::vector<unsigned int> &lexicographic, Space &space) const
  {
    std::vector<global_dof_index> indices(lexicographic.size());
    for (const CellIterator &cell : owned_cells)
    {
      typename dealii::DoFHandler<dim>::active_cell_iterator(&triangulation, cell->level(),
                                                             cell->index(), &dofs)
          ->get_dof_indices(indices);
      const Orientation &orientation = orientations[key_of(cell).coarse];
      std::vector<int> &nodes = space.cell_nodes.indices;
      const std::size_t first = nodes.size();
      nodes.resize(first + indices.size());
      for (unsigned int i = 0; i < indices.size(); ++i)
      {
        const auto [x, y, z] = orientation.to_chart({i % 3, i / 3 % 3, i / 9}, 2);
        nodes[first + x + std::size_t{3} * (y + 3 * z)] =
            space.partitioner->global_to_local(indices[lexicographic[i]]);
      }
      space.cell_nodes.end_list();
    }
  }

  Communicator communicator;
  dealii::parallel::distributed::Triangulation<dim> triangulation;
  std::vector<Orientation> orientations;
  std::vector<CellIterator> owned_cells;
  /// For each active cell that this rank owns, its place in `owned_cells`.
  std::vector<std::size_t> places;
};
} // namespace

std::unique_ptr<Forest> Forest::create(const Communicator communicator, const CoarseMesh &coarse)
{
  answer_roll_call(communicator);
  if (coarse.dimension == Dimension::spatial)
    return std::make_unique<DistributedForest<3>>(communicator, coarse);
  return std::make_unique<DistributedForest<2>>(communicator, coarse);
}
} // namespace amphase
