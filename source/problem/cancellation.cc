#include "problem/cancellation.h"

#include "geometry/face.h"

#include <algorithm>
#include <optional>

namespace amphase
{
namespace
{
/// Mappings are cheap, so they serve the higher order. Iterations serve quadrupoles with digits to
/// spare, and beyond that the estimate sees their error.
constexpr double mapped_order = 4.;
constexpr double iterated_order = 2.;
/// GMRES would stall on round-off.
constexpr double least_for_iterations = 1e-4;
} // namespace

Cancellation find_cancellation(const Problem &problem, const CoarseMesh &mesh,
                               const double frequency_factor)
{
  if (!problem.surroundings.obstacle.empty())
    return {};
  std::optional<Point> first;
  double diameter = 0.;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int face = 0; face < 2 * problem.dim; ++face)
    {
      const int boundary = mesh.cells[c].boundaries[face];
      if (boundary < 0 || mesh.cells[c].layer != no_boundary || problem.roles[boundary].is_open())
        continue;
      const Face wall(mesh, c, face);
      if (!problem.roles[boundary].is_driven && problem.lies_in_mirror(wall.position(.5, .5)))
        continue;
      for (const unsigned int vertex : wall.vertices)
      {
        first = first.value_or(mesh.vertices[vertex]);
        diameter = std::max(diameter, length(mesh.vertices[vertex] - *first));
      }
    }
  const double ka =
      first ? std::min(1., 0.5 * frequency_factor * problem.largest_wavenumber * diameter) : 1.;
  // Solids are solved directly, and their round-off leaves no digits to ask for.
  return {std::pow(ka, mapped_order),
          problem.has_solids() ? 1. : std::max(least_for_iterations, std::pow(ka, iterated_order))};
}
} // namespace amphase
