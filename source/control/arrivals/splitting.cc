#include "control/arrivals/splitting.h"

#include "base/roll_call.h"
#include "base/text.h"
#include "control/arrivals/series.h"
#include "control/first_plan.h"
#include "control/loads/shared_solve.h"
#include "control/strata_plan.h"
#include "discretization/limits.h"
#include "estimate/error_parts.h"
#include "geometry/operations/inner_walls.h"
#include "model/boundary_conditions/multimode_port.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// In seconds, as `CostModel` has them: the whole run of a smooth arrival.
constexpr double arrival_in_plane = 2.5;
constexpr double arrival_in_space = 30.;
/// The shadow of a body of this ka doubles that.
constexpr double doubling_size = 30.;
/// The echoes between bodies that matter at a percent, for each first one.
constexpr double bounces = 5.;
/// Against the pressure form's first mesh: its whole run, and that of a carrier on as fine a mesh.
constexpr double pressure_run = 1.5;
constexpr double carrier_run = 9.;

/// Why the model cannot be split; empty if it can.
std::string obstacle_of(const Model &model, const Settings &settings, const CoarseMesh &mesh)
{
  if (settings.formulation == Formulation::pressure)
    return "the pressure formulation has no carrier";
  if (settings.cycles || settings.strategy == RefinementStrategy::uniform)
    return "a study with Cycles or uniform refinement has one mesh";
  if (!model.solids.empty())
    return "the model has a Solid";
  if (has_inner_walls(mesh))
    return "the model has thin walls or sheets";
  if (has_multimode_port(model))
    return "the model has a multimode port";
  if (!model.aspect_angles.empty() || needs_orders(model, mesh.dimension))
    return "aspect angles and azimuthal orders share one mesh";
  if (std::none_of(model.boundaries.begin(), model.boundaries.end(),
                   [](const auto &entry) { return is_open(*entry.second); }))
    return "no boundary is open, so the echoes never end";
  return {};
}

double cost_of_smooth_arrival(const Problem &problem)
{
  return problem.dim == 2 ? arrival_in_plane : arrival_in_space;
}

struct SplitForecast
{
  double arrivals = 0.;
  double cost = 0.;
  /// In metres: the widest between two places that waves seem to come from.
  double separation = 0.;
};

SplitForecast forecast_arrivals(const Scene &scene, const Problem &problem)
{
  SplitForecast forecast;
  Box places;
  const auto add = [&](const double count, const std::optional<std::size_t> reflector)
  {
    const Reflector *own = reflector ? &scene.reflectors()[*reflector] : nullptr;
    const double size = own != nullptr && !own->plane ? 0.5 * box_round(own->faces).sides()[1] : 0.;
    forecast.arrivals += count;
    forecast.cost += count * cost_of_smooth_arrival(problem) *
                     (1. + problem.largest_wavenumber * size / doubling_size);
  };
  for (const Scene::Family &family : scene.families())
  {
    add(1., {});
    const std::optional<Box> &place = family.origin.place;
    if (place)
      places.include(place->middle());
    else
      forecast.separation = problem.diameter;
    const auto others = static_cast<double>(family.reflectors.size()) - 1.;
    for (const std::size_t r : family.reflectors)
    {
      const Reflector &reflector = scene.reflectors()[r];
      add((r == family.host ? 0. : 1.) + others * (reflector.plane ? 1. : bounces), r);
      if (place)
        places.include(reflector.plane ? reflector.plane->image_of(place->middle())
                                       : reflector.centre);
    }
  }
  if (forecast.separation == 0.)
    forecast.separation = length(places.sides());
  return forecast;
}

/// True if closed forms hold every wave but one.
bool has_one_meshed_wave(const Scene &scene, const Problem &problem)
{
  const std::vector<Scene::Family> &families = scene.families();
  const bool is_known =
      problem.surroundings.obstacle.empty() && problem.media.size() == 1 &&
      std::all_of(families.begin(), families.end(),
                  [](const Scene::Family &family) { return family.origin.boundaries.empty(); });
  if (!is_known)
    return false;
  const Surface surface(scene.mesh());
  const bool scatters = std::any_of(surface.faces.begin(), surface.faces.end(),
                                    [&](const Face &face)
                                    {
                                      return face.boundary >= 0 &&
                                             !problem.roles[face.boundary].is_open() &&
                                             !problem.lies_in_mirror(face.position(0.5, 0.5));
                                    });
  const bool has_one_body = scene.reflectors().size() == 1 && !scene.reflectors()[0].plane;
  return !scatters || (families.size() == 1 && has_one_body);
}

/// Two waves from d apart leave fringes of the wavelength times r / d, at the distance r. This is
/// the share of the pressure form's cells that those take.
double share_for_fringes(const double separation, const Problem &problem)
{
  const double ratio = std::min(1., 2. * separation / problem.diameter);
  return std::pow(ratio, problem.dim) * (1. - problem.dim * std::log(ratio));
}
} // namespace

void check_splitting(const Model &model, const Settings &settings, const CoarseMesh &mesh)
{
  if (const std::string obstacle = obstacle_of(model, settings, mesh);
      settings.splitting == Splitting::always && !obstacle.empty())
    throw InputError("Solver/Split into arrivals: `always` cannot be had, since " + obstacle + ".");
}

std::optional<Solution> solve_if_worth_splitting(const SolverInput &input, const double frequency,
                                                 const Solver::Log &log)
{
  const Settings &settings = input.settings;
  const bool is_forced = settings.splitting == Splitting::always;
  if (settings.splitting == Splitting::never ||
      !obstacle_of(input.model, settings, input.usual_mesh).empty() ||
      (!is_forced && input.geometry->is_body()))
    return {};
  const Problem problem(input.model, input.usual_mesh, frequency);
  // The arrivals of a waveguide are too many, and have caustics.
  if (!is_forced && forecast_along_range(input, problem))
    return {};
  const MeshSize resolved = size_of_pressure_form(input, problem);
  const bool fits = fitting_pressure_plan(input, problem).has_value();
  if (!is_forced && fits && pressure_run * resolved.cost < 2. * cost_of_smooth_arrival(problem))
    return {};

  std::optional<Scene> scene;
  input.communicator.fail_together([&] { scene.emplace(input, problem); });
  const SplitForecast split = forecast_arrivals(*scene, problem);
  if (scene->families().size() > most_arrivals && is_forced)
    throw InputError("Solver/Split into arrivals: the drives lie in more than " +
                     std::to_string(most_arrivals) + " places.");
  std::string reason = "`Solver/Split into arrivals` is `always`";
  if (!is_forced)
  {
    if (split.arrivals < 2. || split.arrivals > most_arrivals ||
        has_one_meshed_wave(*scene, problem))
      return {};
    const double whole =
        resolved.cost * std::min(fits ? pressure_run : HUGE_VAL,
                                 carrier_run * share_for_fringes(split.separation, problem));
    if (whole < split.cost)
      return {};
    reason = "waves come from places up to " +
             format_number(split.separation * problem.largest_wavenumber / (2. * pi), 3) +
             " wavelengths apart, and one mesh for all of them would cost about " +
             format_number(whole / split.cost, 2) + " times as much";
  }

  log("Splitting the field into arrivals: " + reason + ".");
  std::optional<double> worthwhile;
  if (!is_forced)
    worthwhile = unknowns_per_inner_node * resolved.nodes / carrier_run;
  Solution solution;
  try
  {
    RollCall(input.communicator)
        .run([&] { solution = solve_by_arrivals(input, *scene, frequency, log, worthwhile); });
  }
  catch (const LoneFailure &)
  {
    throw;
  }
  catch (const Error &error)
  {
    if (is_forced)
      throw;
    solution.report.failure = error.what();
  }
  // Where the waves cannot be resolved either, a near miss is the best that there is.
  const SolveReport &report = solution.report;
  if (!is_forced && !report.converged &&
      (fits || !solution.field || report.cycles.back().estimated_error > gross_error))
  {
    log("The arrivals did not serve, so the field is solved whole. " + report.failure);
    return {};
  }
  solution.report.formulation_reason = "the field is a sum of arrivals, since " + reason;
  return solution;
}
} // namespace amphase
