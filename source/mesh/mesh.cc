#include "mesh/mesh.h"

#include "base/compat.h"
#include "base/roll_call.h"
#include "mesh/orientation.h"

#include <amphase/base/error.h>

#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/grid_tools.h>
#include <deal.II/lac/la_parallel_vector.h>

#include <climits>
#include <map>

namespace amphase
{
namespace
{
using dealii::types::global_dof_index;

template <int dim>
class ForestMesh : public Mesh
{
public:
  ForestMesh(const Communicator communicator, const std::shared_ptr<const CoarseMesh> &coarse,
             const MappingAccuracy accuracy)
      : communicator(communicator), factory(coarse, accuracy), triangulation(communicator.raw())
  {
    create_triangulation(*coarse);
    collect_cells();
  }

  const std::vector<Cell> &cells() const override { return *owned_cells; }
  unsigned long total_cell_count() const override { return triangulation.n_global_active_cells(); }

  std::shared_ptr<const Space> space(const unsigned int degree) override
  {
    Numbering &numbering = numberings[degree];
    if (!numbering.dofs)
    {
      numbering.dofs = std::make_unique<dealii::DoFHandler<dim>>(triangulation);
      answer_roll_call(communicator);
      numbering.dofs->distribute_dofs(element(degree));
      numbering.space = describe(*numbering.dofs);
    }
    return numbering.space;
  }

  void adapt(const std::vector<Mark> &marks, const unsigned int degree,
             const std::vector<std::vector<double> *> &fields) override
  {
    for (std::size_t i = 0; i < marks.size(); ++i)
      if (marks[i] == Mark::refine)
        iterators[i]->set_refine_flag();
      else if (marks[i] == Mark::coarsen && iterators[i]->level() > 0)
        iterators[i]->set_coarsen_flag();

    answer_roll_call(communicator);
    if (fields.empty())
    {
      numberings.clear();
      triangulation.execute_coarsening_and_refinement();
      collect_cells();
    }
    else
      adapt_with(degree, fields);
  }

private:
  using GhostedVector = dealii::LinearAlgebra::distributed::Vector<double>;
  using CellIterator = typename dealii::Triangulation<dim>::active_cell_iterator;

  struct Numbering
  {
    std::unique_ptr<dealii::DoFHandler<dim>> dofs;
    std::shared_ptr<const Space> space;
  };

  const dealii::FE_Q<dim> &element(const unsigned int degree)
  {
    return elements.try_emplace(degree, degree).first->second;
  }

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
    typename dealii::Triangulation<dim>::cell_iterator cell = active;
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

  void collect_cells()
  {
    auto cells = std::make_shared<std::vector<Cell>>();
    iterators.clear();
    for (const auto &active : triangulation.active_cell_iterators())
      if (active->is_locally_owned())
      {
        Cell &cell = cells->emplace_back(factory.make(key_of(active)));
        for (const unsigned int face : active->face_indices())
          if (!active->at_boundary(face))
            cell.neighbour_regions[orientations[cell.key.coarse].face_in_chart(face)] =
                active->neighbor(face)->material_id();
        iterators.push_back(active);
      }
    owned_cells = cells;
  }

  /// The global indices of every owned cell's nodes, in the order of `Space::cell_nodes`.
  std::vector<global_dof_index> global_cell_nodes(const dealii::DoFHandler<dim> &dofs)
  {
    const unsigned int degree = dofs.get_fe().degree;
    const unsigned int n = degree + 1;
    const std::vector<unsigned int> lexicographic =
        element(degree).get_poly_space_numbering_inverse();
    std::vector<global_dof_index> indices(lexicographic.size());
    std::vector<global_dof_index> nodes(iterators.size() * indices.size());
    for (std::size_t c = 0; c < iterators.size(); ++c)
    {
      typename dealii::DoFHandler<dim>::active_cell_iterator(&triangulation, iterators[c]->level(),
                                                             iterators[c]->index(), &dofs)
          ->get_dof_indices(indices);
      const Orientation &orientation = orientations[(*owned_cells)[c].key.coarse];
      for (unsigned int i = 0; i < indices.size(); ++i)
      {
        const auto [x, y, z] = orientation.to_chart({i % n, i / n % n, i / (n * n)}, degree);
        nodes[c * indices.size() + x + n * (y + n * z)] = indices[lexicographic[i]];
      }
    }
    return nodes;
  }

  std::shared_ptr<const Space> describe(const dealii::DoFHandler<dim> &dofs)
  {
    if (dofs.n_dofs() > INT_MAX / 8)
      throw SolverError("The mesh has more nodes than Trilinos's 32-bit indices can count.");
    const dealii::IndexSet &owned = dofs.locally_owned_dofs();
    const dealii::IndexSet relevant = dealii::DoFTools::extract_locally_relevant_dofs(dofs);
    dealii::AffineConstraints<double> constraints;
    compat::reinit(constraints, owned, relevant);
    dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
    constraints.close();

    answer_roll_call(communicator);
    const auto partitioner =
        std::make_shared<dealii::Utilities::MPI::Partitioner>(owned, relevant, communicator.raw());
    auto space = std::make_shared<Space>();
    space->communicator = communicator;
    space->dim = dim;
    space->degree = dofs.get_fe().degree;
    space->cells = owned_cells;
    space->nodes_per_cell = dofs.get_fe().n_dofs_per_cell();
    space->owned_count = partitioner->locally_owned_size();
    space->node_count = space->owned_count + partitioner->n_ghost_indices();
    space->partitioner = partitioner;
    for (const global_dof_index node : global_cell_nodes(dofs))
      space->cell_nodes.push_back(partitioner->global_to_local(node));
    for (int node = 0; node < space->node_count; ++node)
    {
      if (const auto *line = constraints.get_constraint_entries(partitioner->local_to_global(node)))
        for (const auto &[master, weight] : *line)
        {
          space->masters.indices.push_back(partitioner->global_to_local(master));
          space->master_weights.push_back(weight);
        }
      space->masters.end_list();
    }
    space->is_physical.resize(space->node_count);
    for (std::size_t place = 0; place < space->cell_nodes.size(); ++place)
      if (!(*owned_cells)[place / space->nodes_per_cell].is_layer())
        space->is_physical[space->cell_nodes[place]] = 1.;
    space->combine(space->is_physical, Space::Combination::max);
    return space;
  }

  void adapt_with(const unsigned int degree, const std::vector<std::vector<double> *> &fields)
  {
    const std::shared_ptr<const Space> before = space(degree);
    std::unique_ptr<dealii::DoFHandler<dim>> dofs = std::move(numberings[degree].dofs);
    numberings.clear();

    std::vector<GhostedVector> vectors(fields.size());
    std::vector<GhostedVector *> pointers;
    for (std::size_t f = 0; f < fields.size(); ++f)
    {
      vectors[f].reinit(before->partitioner);
      std::copy_n(fields[f]->begin(), before->owned_count, vectors[f].begin());
      vectors[f].update_ghost_values();
      pointers.push_back(&vectors[f]);
    }
    compat::SolutionTransfer<dim, GhostedVector> transfer(*dofs);
    triangulation.prepare_coarsening_and_refinement();
    transfer.prepare_for_coarsening_and_refinement(
        std::vector<const GhostedVector *>(pointers.begin(), pointers.end()));
    triangulation.execute_coarsening_and_refinement();
    collect_cells();

    answer_roll_call(communicator);
    dofs->distribute_dofs(element(degree));
    const std::shared_ptr<const Space> after = describe(*dofs);
    for (GhostedVector &vector : vectors)
      vector.reinit(after->partitioner);
    transfer.interpolate(pointers);
    for (std::size_t f = 0; f < fields.size(); ++f)
    {
      fields[f]->assign(vectors[f].begin(), vectors[f].end());
      fields[f]->resize(after->node_count);
      after->make_continuous(*fields[f]);
    }
    numberings[degree] = {std::move(dofs), after};
  }

  Communicator communicator;
  CellFactory factory;
  dealii::parallel::distributed::Triangulation<dim> triangulation;
  std::vector<Orientation> orientations;
  std::shared_ptr<const std::vector<Cell>> owned_cells;
  std::vector<CellIterator> iterators;
  std::map<unsigned int, dealii::FE_Q<dim>> elements;
  std::map<unsigned int, Numbering> numberings;
};
} // namespace

std::unique_ptr<Mesh> Mesh::create(const Communicator communicator,
                                   const std::shared_ptr<const CoarseMesh> &coarse,
                                   const MappingAccuracy accuracy)
{
  answer_roll_call(communicator);
  if (coarse->dimension == Dimension::spatial)
    return std::make_unique<ForestMesh<3>>(communicator, coarse, accuracy);
  return std::make_unique<ForestMesh<2>>(communicator, coarse, accuracy);
}
} // namespace amphase
