#include "control/memory_forecast.h"

#include "control/planning.h"
#include "discretization/memory.h"
#include "discretization/resolution.h"
#include "geometry/matching/conditions.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// The mesh is made up to this size, and counted from there. More is slower, and a little nearer.
constexpr unsigned long most_unknowns_made = 100000;

/// When the stage's mesh has been refined to so many cells.
double bytes_per_unknown(const Stage &stage, const double cells)
{
  const Problem &problem = *stage.problem;
  const auto coarse_cells = static_cast<double>(stage.coarse->cells.size());
  double outer_faces = 0.;
  for (const CoarseCell &cell : stage.coarse->cells)
    for (unsigned int face = 0; face < 2 * problem.dim; ++face)
      outer_faces += cell.boundaries[face] >= 0 ? 1. : 0.;
  // Both give a cube's side; the second is less for a duct or a slab.
  const double thickness = std::min(std::pow(coarse_cells, 1. / problem.dim),
                                    2. * problem.dim * coarse_cells / std::max(1., outer_faces));
  return bytes_per_unknown(problem.dimension, stage.plan.degree, stage.is_direct(),
                           {solver_options(stage).is_symmetric,
                            thickness * std::pow(cells / coarse_cells, 1. / problem.dim)});
}

/// How often the solver would go on to split the cell; for its waves, `most` times.
unsigned int remaining_splits(const Stage &stage, const Settings &settings, const Cell &cell,
                              const unsigned int most)
{
  const unsigned int least_level =
      settings.initial_refinements + stage.coarse->cells[cell.key.coarse].initial_refinements;
  unsigned int splits = least_level - std::min(least_level, cell.key.level);
  while (!settings.cycles && splits < most &&
         is_too_coarse(*stage.problem, stage.plan, cell, std::pow(0.5, splits)))
    ++splits;
  return splits;
}

MemoryForecast count(const Stage &stage, const Settings &settings, const unsigned int most_splits)
{
  const Problem &problem = *stage.problem;
  const double dim = problem.dim;
  MemoryForecast forecast;
  double cost = 0.;
  for (const Cell &cell : stage.mesh->cells())
  {
    const double across = std::pow(2., remaining_splits(stage, settings, cell, most_splits));
    const double cells = std::pow(across, dim);
    const double components = problem.is_solid(cell.region) ? dim : 1.;
    const double unknowns = 2. * components * cells * std::pow(stage.plan.degree, dim);
    forecast.cells += cells;
    forecast.unknowns += unknowns;
    // A solid's rows are longer too.
    cost += components * unknowns;
  }
  forecast.bytes = cost * bytes_per_unknown(stage, forecast.cells);
  return forecast;
}
} // namespace

double unknowns_that_fit(const Stage &stage)
{
  // The forecast may be this much too low before a mesh is wasted.
  constexpr double margin = 1.15;
  const double per_cell = 2. * std::pow(stage.plan.degree, stage.problem->dim);
  double unknowns = 1e5;
  for (int iteration = 0; iteration < 6; ++iteration)
    unknowns = stage.task.memory / (margin * bytes_per_unknown(stage, unknowns / per_cell));
  return unknowns;
}

MemoryForecast forecast_memory(const std::shared_ptr<const Geometry> &geometry,
                               const CoarseMesh &survey, const Model &model,
                               const Settings &settings, const double frequency)
{
  // The run may have other machines, so their memory sets no limit here.
  constexpr double any_memory = 1e18;
  Task task{
      Communicator(MPI_COMM_SELF), geometry,  survey, with_groups_expanded(model, survey), settings,
      [](const std::string &) {},  any_memory};
  const Plan plan = first_plan(task, frequency);
  task.settings.initial_refinements = 0;
  task.settings.maximum_unknowns = std::min(settings.maximum_unknowns, most_unknowns_made);
  Stage stage(task, plan, frequency);
  stage.refine_initially();

  // Resolving the waves stops short of the limit on the unknowns.
  for (unsigned int most = deepest_level(stage.problem->dim);; --most)
  {
    const MemoryForecast forecast = count(stage, settings, most);
    if (most == 0 || forecast.unknowns <= static_cast<double>(settings.maximum_unknowns))
      return forecast;
  }
}
} // namespace amphase
