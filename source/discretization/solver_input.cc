#include "discretization/solver_input.h"

#include "base/memory.h"
#include "geometry/matching/conditions.h"
#include "geometry/matching/model_check.h"
#include "geometry/operations/inner_walls.h"
#include "mesh/cell.h"
#include "solver/blas_workspace.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
void check_settings(const Settings &settings)
{
  if (settings.degree && (*settings.degree < 1 || *settings.degree > highest_cell_degree))
    throw InputError("The degree must lie between 1 and " + std::to_string(highest_cell_degree) +
                     ".");
  if (!(settings.tolerance > 0. && settings.tolerance < 1.))
    throw InputError("The tolerance must lie between 0 and 1.");
  if (!(settings.goal.dynamic_range >= 0. && settings.goal.dynamic_range <= 300.))
    throw InputError("The dynamic range must lie between 0 and 300 dB.");
  if (settings.cycles == 0U)
    throw InputError("The number of cycles must be 1 or more.");
}
} // namespace

SolverInput SolverInput::checked(const Communicator communicator,
                                 std::shared_ptr<const Geometry> geometry, const Model &model,
                                 Settings settings)
{
  SolverInput input{communicator, std::move(geometry), {}, {}, std::move(settings)};
  communicator.fail_together(
      [&]
      {
        if (!input.geometry)
          throw InputError("The solver needs a geometry.");
        check_settings(input.settings);
        input.usual_mesh = input.geometry->create_mesh({});
        check_model(model, input.usual_mesh);
        part_at_inner_walls(model, input.usual_mesh);
        input.model = with_groups_expanded(model, input.usual_mesh);
        // Where the far field is measured from turns its phases, which no error depends on.
        if (Point &origin = input.settings.goal.origin;
            input.usual_mesh.dimension == Dimension::axisymmetric)
          origin = {0., origin[1]};
        reserve_blas_workspace();
      });
  input.memory = spare_memory(communicator);
  return input;
}

CoarseMesh SolverInput::create_mesh(const MeshRequest &request) const
{
  // Only a mesh file has inner faces, and it has one mesh.
  return has_inner_walls(usual_mesh) ? usual_mesh : geometry->create_mesh(request);
}
} // namespace amphase
