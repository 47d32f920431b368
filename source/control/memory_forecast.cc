#include "control/memory_forecast.h"

#include "control/first_plan.h"
#include "control/loads/shared_solve.h"
#include "discretization/limits.h"
#include "discretization/resolution.h"
#include "discretization/solver_choice.h"
#include "geometry/matching/conditions.h"
#include "model/azimuth/revolution.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// The mesh is made up to this size, and counted from there. More is slower, and a little nearer.
constexpr unsigned long most_unknowns_made = 100000;

/// How often the solver would go on to split the cell; for its waves, `most` times.
unsigned int remaining_splits(const Discretization &discretization, const Settings &settings,
                              const Cell &cell, const unsigned int most)
{
  const unsigned int wanted = least_level(discretization, cell) + settings.initial_refinements;
  unsigned int splits = wanted - std::min(wanted, cell.key.level);
  while (!settings.cycles && splits < most &&
         is_too_coarse(discretization, cell, std::pow(0.5, splits)))
    ++splits;
  return splits;
}

MemoryForecast count(const Discretization &discretization, const Settings &settings,
                     const unsigned int most_splits)
{
  const Problem &problem = *discretization.problem();
  const double dim = problem.dim;
  MemoryForecast forecast;
  double cost = 0.;
  for (const Cell &cell : discretization.cells())
  {
    const double across =
        std::pow(2., remaining_splits(discretization, settings, cell, most_splits));
    const double cells = std::pow(across, dim);
    const double components = cell.zone == Zone::solid ? dim : 1.;
    const double unknowns = 2. * components * cells * std::pow(cell.degree, dim);
    forecast.cells += cells;
    forecast.unknowns += unknowns;
    // A solid's rows are longer too.
    cost += components * unknowns;
  }
  forecast.bytes = cost * bytes_per_unknown(discretization, forecast.cells);
  return forecast;
}
} // namespace

MemoryForecast forecast_memory(const std::shared_ptr<const Geometry> &geometry,
                               const CoarseMesh &usual_mesh, const Model &model,
                               const Settings &settings, const double frequency)
{
  // The run may have other machines, so their memory sets no limit here.
  constexpr double any_memory = 1e18;
  SolverInput input{Communicator(MPI_COMM_SELF),
                    geometry,
                    usual_mesh,
                    with_groups_expanded(model, usual_mesh),
                    settings,
                    any_memory};
  if (needs_orders(input))
    input.model = outline_of(input.model);
  if (const std::size_t loads = model.load_cases.size() + model.aspect_angles.size();
      needs_orders(input) ||
      (loads > 0 && may_share_operator(input) && is_worth_sharing(input, frequency, loads)))
    input.settings.formulation = Formulation::pressure;
  const Plan plan = first_plan(input, frequency);
  input.settings.initial_refinements = 0;
  input.settings.maximum_unknowns = std::min(settings.maximum_unknowns, most_unknowns_made);
  Discretization discretization(input, plan, frequency);
  refine_initially(discretization);

  // Resolving the waves stops short of the limit on the unknowns.
  for (unsigned int most = deepest_level(discretization.problem()->dim);; --most)
  {
    const MemoryForecast forecast = count(discretization, settings, most);
    if (most == 0 || forecast.unknowns <= static_cast<double>(settings.maximum_unknowns))
      return forecast;
  }
}
} // namespace amphase
