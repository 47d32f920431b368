#include "discretization/sharing.h"

#include "discretization/cost.h"

namespace amphase
{
namespace
{
/// The mean of the point sources, and of the faces that are driven or scatter.
std::optional<Point> origin_of_sound(const Problem &problem, const CoarseMesh &mesh)
{
  Point sum;
  double count = 0.;
  for (const PointSource &source : problem.model.sources)
  {
    sum += source.position;
    ++count;
  }
  for (const CoarseCell &cell : mesh.cells)
    for (unsigned int face = 0; face < 2 * problem.dim; ++face)
      if (const int boundary = cell.boundaries[face];
          boundary >= 0 && (problem.roles[boundary].is_driven ||
                            (problem.model.incident_wave && !problem.roles[boundary].is_open())))
      {
        Point unit = unit_middle(problem.dim);
        unit[face / 2] = face % 2;
        sum += cell.chart->position(unit);
        ++count;
      }
  return count > 0. ? std::optional(sum / count) : std::nullopt;
}
} // namespace

Sharing sharing_for(const Problem &problem, const CoarseMesh &mesh, const Plan &plan)
{
  // Along a range, tubes would be a few cells thick.
  const bool follows_rays = plan.formulation != Formulation::pressure && !plan.is_along_range;
  return {[costs = CostModel(problem.dim, plan.formulation)](const unsigned int degree)
          { return costs.of_cell(degree); },
          follows_rays ? origin_of_sound(problem, mesh) : std::nullopt};
}
} // namespace amphase
