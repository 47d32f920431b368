#include "control/first_plan.h"

#include "base/text.h"
#include "control/hopeless.h"
#include "control/pressure_forecast.h"
#include "control/strata_plan.h"
#include "discretization/limits.h"
#include "discretization/memory.h"
#include "geometry/operations/inner_walls.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// A first mesh of so few cells takes about a second at the high degree.
constexpr double few_cells_in_plane = 1000.;
constexpr double few_cells_in_space = 400.;
/// Against a later cycle on the same mesh: the first must also find the carrier.
constexpr double cost_of_first_carrier = 1.6;
/// A carrier's whole run, against its first cycle.
constexpr double cycles_with_carrier = 4.;
/// At the same forecast error a higher degree is the safer, and may cost this much more. Degree 2
/// must also save a mesh of more than so many seconds.
constexpr double worth_a_degree = 1.3;
constexpr double dear_first_mesh = 15.;
/// Multigrid is made for transport along rays, and takes many iterations without them.
constexpr double factor_for_multigrid = 30.;
/// A goal's estimate and adjoint take few iterations in the pressure form, and many with a carrier.
constexpr double factor_for_goals = 0.5;
/// Of the limit: what a first mesh may take, so that there is room to refine it.
constexpr double first_share = 0.7;

double cost_of_coarse_mesh(const SolverInput &input, const Problem &problem, const Plan &plan)
{
  return CostModel(problem.dim, plan.formulation).of_cell(plan.degree) *
         count_cells_with_layers(input.usual_mesh, problem);
}

/// The high degree where that costs next to nothing. A study has one degree, and thin walls lock at
/// a low one.
unsigned int first_degree(const SolverInput &input, const Problem &problem)
{
  const Settings &settings = input.settings;
  const unsigned int high = high_degree(problem.dim);
  const double cells = count_cells_with_layers(input.usual_mesh, problem);
  const bool fits = unknowns_per_inner_node * cells * std::pow(high, problem.dim) <
                    first_share * static_cast<double>(settings.maximum_unknowns);
  const bool is_wanted = adapts_degrees(settings)
                             ? cells < (problem.dim == 2 ? few_cells_in_plane : few_cells_in_space)
                             : problem.has_solids() && !settings.cycles;
  return settings.degree.value_or(fits && is_wanted ? high : Plan().degree);
}

/// On the geometry's usual mesh.
Plan plain_plan(const SolverInput &input, const Problem &problem, const Formulation formulation)
{
  Plan plan;
  plan.formulation = formulation;
  plan.degree = first_degree(input, problem);
  plan.design_frequency = problem.frequency;
  return fitted_to_strata(input, problem, plan);
}

PressureForecast pressure_start(const SolverInput &input, const Problem &problem)
{
  const Settings &settings = input.settings;
  const bool is_study = !adapts_degrees(settings) && settings.formulation == Formulation::pressure;
  const auto forecast = [&](const unsigned int degree)
  { return forecast_pressure_form(input, problem, degree); };
  if (settings.degree || is_study)
    return forecast(settings.degree.value_or(Plan().degree));
  if (Strata::of(input.geometry.get()) != nullptr)
    return forecast(degree_for_strata + 1);
  PressureForecast best = forecast(high_degree(problem.dim));
  if (!input.geometry->fits_waves())
    return best;
  // Cells that are cut to the waves may be larger instead. Those of an intricate shape are small
  // anyway.
  if (PressureForecast higher = forecast(high_degree(problem.dim) + 1);
      higher.size.cost < worth_a_degree * best.size.cost)
    return higher;
  const PressureForecast lower = forecast(Plan().degree);
  return best.size.cost > dear_first_mesh && worth_a_degree * lower.size.cost < best.size.cost
             ? lower
             : best;
}

/// A body's mesh starts far coarser than a carrier needs, so there the whole run counts.
double cost_of_carrier(const SolverInput &input, const Problem &problem, const Plan &plan)
{
  return (input.geometry->is_body() ? cycles_with_carrier : 1.) * cost_of_first_carrier *
         cost_of_coarse_mesh(input, problem, plan);
}

/// True if part of a body only reflects, and so lies in a shadow or sends a second wave.
bool is_quiet_body(const SolverInput &input, const Problem &problem)
{
  const std::vector<std::string> &groups = input.usual_mesh.boundary_groups;
  for (std::size_t b = 0; b < groups.size() && input.geometry->is_body(); ++b)
    if (!groups[b].empty() && !problem.roles[b].is_driven)
      return true;
  return false;
}

/// The carrier along the range, unless the pressure form is the better one.
Plan plan_for_range(const SolverInput &input, const Problem &problem, const RangeForecast &range)
{
  std::optional<CostedPlan> pressure = input.settings.formulation == Formulation::automatic
                                           ? fitting_pressure_plan(input, problem)
                                           : std::nullopt;
  if (pressure && (range.has_echo_from_end || !range.fits || pressure->cost < range.start.cost))
  {
    pressure->plan.reason = range.has_echo_from_end
                                ? "waves come back from an end of the range"
                                : "steep waves last so far that a carrier buys nothing";
    return pressure->plan;
  }
  if (!range.fits)
    throw SolverError("The strata need about " + format_number(range.unknowns, 2) +
                      " unknowns at this frequency, more than Refinement/Maximum unknowns and the "
                      "memory allow. Raise those or the tolerance, or make the strata shorter or "
                      "less high.");
  return range.start.plan;
}
} // namespace

std::optional<CostedPlan> fitting_pressure_plan(const SolverInput &input, const Problem &problem)
{
  const auto [plan, size] = pressure_start(input, problem);
  const double most =
      std::min(static_cast<double>(input.settings.maximum_unknowns),
               input.memory / bytes_per_unknown(problem.dimension, plan.degree,
                                                leanest_for_waves(problem.dimension), {true}));
  if (unknowns_per_inner_node * size.nodes > first_share * most)
    return {};
  const bool has_multigrid = input.settings.linear_solver == LinearSolverChoice::amg;
  const bool has_goal = input.settings.goal.kind != Goal::Kind::field;
  return CostedPlan{plan, (has_multigrid ? factor_for_multigrid : 1.) *
                              (has_goal ? factor_for_goals : 1.) * size.cost};
}

MeshSize size_of_pressure_form(const SolverInput &input, const Problem &problem)
{
  return pressure_start(input, problem).size;
}

Plan first_plan(const SolverInput &input, const double frequency)
{
  const Settings &settings = input.settings;
  const Problem problem(input.model, input.usual_mesh, frequency);
  if (settings.formulation == Formulation::pressure)
  {
    const std::optional<CostedPlan> sized = fitting_pressure_plan(input, problem);
    Plan plan = sized ? sized->plan : plain_plan(input, problem, Formulation::pressure);
    refuse_too_many_waves(input, problem, plan.degree);
    return plan;
  }
  if (const std::optional<RangeForecast> range = forecast_along_range(input, problem))
    return plan_for_range(input, problem, *range);
  if (settings.formulation != Formulation::automatic)
    return plain_plan(input, problem, settings.formulation);

  const bool has_zeros = input.model.incident_wave || !input.model.sources.empty();
  Plan plan =
      plain_plan(input, problem, has_zeros ? Formulation::envelope : Formulation::amplitude_phase);
  plan.reason = has_zeros ? "what an incident wave or a point source leaves has zeros, where the "
                            "phase is not defined"
                          : "only surfaces radiate, so the phase may be smooth";
  std::optional<CostedPlan> pressure = fitting_pressure_plan(input, problem);
  if (pressure && !problem.surroundings.has_open_boundary)
    pressure->plan.reason = "no boundary is open, so standing waves dominate";
  else if (pressure && !settings.cycles && pressure->cost < cost_of_carrier(input, problem, plan))
    pressure->plan.reason = "the model is so few wavelengths across that a carrier buys nothing";
  else if (pressure && !settings.cycles && is_quiet_body(input, problem))
    pressure->plan.reason = "waves creep round the body from all sides, so a carrier buys nothing";
  else if (pressure && has_inner_walls(input.usual_mesh))
    pressure->plan.reason = "thin walls and sheets send waves back, so a carrier buys nothing";
  else
    return plan;
  return pressure->plan;
}

bool is_worth_sharing(const SolverInput &input, const double frequency,
                      const std::size_t load_count)
{
  // A further load on the same factors, against the first.
  constexpr double share_of_further_load = 0.1;
  const Plan alone = first_plan(input, frequency);
  if (alone.formulation == Formulation::pressure)
    return true;
  const Problem problem(input.model, input.usual_mesh, frequency);
  const std::optional<CostedPlan> pressure = fitting_pressure_plan(input, problem);
  const auto count = static_cast<double>(load_count);
  return pressure && !input.settings.cycles &&
         (1. + share_of_further_load * (count - 1.)) * pressure->cost <
             count * cycles_with_carrier * cost_of_first_carrier *
                 cost_of_coarse_mesh(input, problem, alone);
}
} // namespace amphase
