#pragma once

#include <amphase/geometry/geometry.h>

#include <deal.II/distributed/tria.h>

#include <memory>

// amphase::amphase defines one of these, and a deal_ii_setup_target of another build type the
// other.
#if defined(DEBUG) && defined(NDEBUG)
#error "deal.II's debug and release libraries are mixed. Use the CMAKE_BUILD_TYPE of amphase."
#endif

namespace amphase
{
/// A copy of the triangulation's shape: its coarse cells, curved by its manifolds. Regions and
/// boundaries are named after their ids: "0", "1" and so on. Each coarse cell starts with as many
/// refinements as all of it has. When axisymmetric, faces at x = 0 are the axis, whatever their id.
///
/// Collective. Throws InputError if the coarse mesh cannot stand for the triangulation: if ids vary
/// within a coarse cell or face, vertices were moved after refinement, faces are periodic, or a
/// cell is folded.
template <int dim>
std::shared_ptr<const Geometry>
geometry_of(const dealii::parallel::distributed::Triangulation<dim> &triangulation,
            Dimension dimension);
} // namespace amphase
