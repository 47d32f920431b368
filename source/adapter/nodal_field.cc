#include "adapter/points.h"
#include "adapter/remote_values.h"
#include "base/compat.h"
#include "base/text.h"

#include <amphase/adapter/nodal_field.h>
#include <amphase/base/error.h>

#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>

#include <algorithm>

namespace amphase
{
namespace
{
template <int dim>
void check(const Field &field, const dealii::DoFHandler<dim> &dofs)
{
  if (coordinate_count(field.description().dimension) != dim)
    throw InputError("The DoFHandler's dimension is not the field's.");
  if (!dofs.has_active_dofs() || dofs.get_fe_collection().size() != 1 ||
      dofs.get_fe().n_components() != 1 || !dofs.get_fe().has_support_points())
    throw InputError("The DoFHandler needs distribute_dofs with one scalar element that has "
                     "support points, such as FE_Q.");
}

/// In the order of the locally owned indices.
template <int dim>
std::vector<Point> owned_support_points(const dealii::DoFHandler<dim> &dofs)
{
  const dealii::FiniteElement<dim> &element = dofs.get_fe();
  const dealii::MappingQ<dim> mapping(std::max(element.degree, 1U));
  dealii::FEValues<dim> values(mapping, element,
                               dealii::Quadrature<dim>(element.get_unit_support_points()),
                               dealii::update_quadrature_points);
  const dealii::IndexSet &owned = dofs.locally_owned_dofs();
  std::vector<Point> points(owned.n_elements());
  std::vector<dealii::types::global_dof_index> indices(element.n_dofs_per_cell());
  for (const auto &cell : dofs.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      values.reinit(cell);
      cell->get_dof_indices(indices);
      for (unsigned int i = 0; i < indices.size(); ++i)
        if (owned.is_element(indices[i]))
          points[owned.index_within_set(indices[i])] = to_point(values.quadrature_point(i));
    }
  return points;
}

void check_all_found(const std::vector<Point> &points, const std::vector<PointValue> &values)
{
  for (std::size_t i = 0; i < points.size(); ++i)
    if (values[i].place == PointValue::Place::outside)
      throw InputError("The node at " + format_point(points[i]) +
                       " is outside the domain of the solution.");
}
} // namespace

template <int dim>
NodalField interpolate(const Field &field, const dealii::DoFHandler<dim> &dofs)
{
  const Communicator &communicator = field.description().communicator;
  std::vector<Point> points;
  communicator.fail_together(
      [&]
      {
        check(field, dofs);
        points = owned_support_points(dofs);
      });
  const std::vector<PointValue> values = remote_values(field, points);
  communicator.fail_together([&] { check_all_found(points, values); });

  const auto partitioner = std::make_shared<const dealii::Utilities::MPI::Partitioner>(
      dofs.locally_owned_dofs(), dealii::DoFTools::extract_locally_relevant_dofs(dofs),
      compat::communicator_of(dofs.get_triangulation()));
  const auto fill = [&](NodalField::Vector &vector, double (*const part)(const PointValue &))
  {
    vector.reinit(partitioner);
    std::transform(values.begin(), values.end(), vector.begin(), part);
    vector.update_ghost_values();
  };
  NodalField nodal;
  fill(nodal.amplitude, [](const PointValue &value) { return std::abs(value.pressure); });
  fill(nodal.phase, [](const PointValue &value) { return value.phase; });
  fill(nodal.real, [](const PointValue &value) { return value.pressure.real(); });
  fill(nodal.imaginary, [](const PointValue &value) { return value.pressure.imag(); });
  return nodal;
}

template NodalField interpolate(const Field &, const dealii::DoFHandler<2> &);
template NodalField interpolate(const Field &, const dealii::DoFHandler<3> &);
} // namespace amphase
