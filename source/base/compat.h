#pragma once

#include <deal.II/base/config.h>
#include <deal.II/base/index_set.h>
#include <deal.II/lac/affine_constraints.h>

#if DEAL_II_VERSION_GTE(9, 7, 0)
#include <deal.II/numerics/solution_transfer.h>
#else
#include <deal.II/distributed/solution_transfer.h>
#endif

/// What differs between the deal.II releases from 9.4 on.
namespace amphase::compat
{
#if DEAL_II_VERSION_GTE(9, 7, 0)
template <int dim, typename Vector>
using SolutionTransfer = dealii::SolutionTransfer<dim, Vector>;
#else
template <int dim, typename Vector>
using SolutionTransfer = dealii::parallel::distributed::SolutionTransfer<dim, Vector>;
#endif

inline void reinit(dealii::AffineConstraints<double> &constraints,
                   [[maybe_unused]] const dealii::IndexSet &owned, const dealii::IndexSet &relevant)
{
#if DEAL_II_VERSION_GTE(9, 6, 0)
  constraints.reinit(owned, relevant);
#else
  constraints.reinit(relevant);
#endif
}

template <typename Triangulation>
MPI_Comm communicator_of(const Triangulation &triangulation)
{
#if DEAL_II_VERSION_GTE(9, 7, 0)
  return triangulation.get_mpi_communicator();
#else
  return triangulation.get_communicator();
#endif
}
} // namespace amphase::compat
