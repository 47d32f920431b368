#pragma once

#include <amphase/discretization/field.h>

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/lac/la_parallel_vector.h>

namespace amphase
{
/// The total pressure p = A exp(iφ) at the nodes of a DoFHandler, with ghost values. Zero in
/// solids.
struct NodalField
{
  using Vector = dealii::LinearAlgebra::distributed::Vector<double>;

  Vector amplitude;
  /// As `FieldValue::phase`.
  Vector phase;
  Vector real;
  Vector imaginary;
};

/// The field at the support points of one scalar element, such as FE_Q or FE_DGQ, as a MappingQ of
/// its degree places them. The mesh may be any within the field's domain, however it is
/// partitioned. Hanging nodes get the field's values too, and are for the caller to constrain.
///
/// Collective on the field's communicator and on the mesh's. Throws InputError if a node is outside
/// the domain.
template <int dim>
NodalField interpolate(const Field &field, const dealii::DoFHandler<dim> &dofs);
} // namespace amphase
