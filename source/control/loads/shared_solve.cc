#include "control/loads/shared_solve.h"

#include "control/adaptive_solve.h"
#include "control/loads/shared_cycle.h"
#include "field/field_of_waves.h"
#include "field/orders/divided_field.h"
#include "model/azimuth/revolution.h"
#include "model/incident_waves/plane.h"

#include <amphase/base/error.h>

#include <algorithm>
#include <numeric>

namespace amphase
{
namespace
{
/// The name of a boundary whose condition follows the rays; empty if there is none.
std::string ray_boundary(const Model &model)
{
  for (const auto &[name, condition] : model.boundaries)
    if (const auto *robin = dynamic_cast<const RobinCondition *>(condition.get());
        robin != nullptr && robin->follows_rays())
      return name;
  return {};
}

bool allows_pressure_form(const Settings &settings)
{
  return settings.formulation == Formulation::automatic ||
         settings.formulation == Formulation::pressure;
}

/// The worst estimate, with the cells' shares in all of them.
Estimate combined(const std::vector<const Estimate *> &estimates, const Communicator &communicator)
{
  const auto is_better = [](const Estimate *a, const Estimate *b)
  { return a->error.total() < b->error.total(); };
  Estimate result = **std::max_element(estimates.begin(), estimates.end(), is_better);
  result.surplus.assign(result.surplus.size(), {});
  Cells::Indices cells(result.surplus.size());
  std::iota(cells.begin(), cells.end(), 0);
  for (const Estimate *estimate : estimates)
  {
    std::vector<Surplus> own = estimate->surplus;
    scale_to(std::pow(estimate->error.removable, 2), cells, communicator, own);
    for (const std::size_t c : cells)
      result.surplus[c].add(1., own[c]);
  }
  scale_to(std::pow(result.error.removable, 2), cells, communicator, result.surplus);
  return result;
}

CycleOutcome record(const Discretization &discretization, SharedCycle cycle, const bool is_refined,
                    std::deque<CycleResults> &results)
{
  std::vector<const Estimate *> estimates;
  std::size_t worst = 0;
  for (std::size_t l = 0; l < results.size(); ++l)
  {
    cycle.solutions[l].cycle.solve_seconds = results[l].seconds();
    results[l].add(discretization, cycle.solutions[l], cycle.estimates[l], is_refined);
    estimates.push_back(&cycle.estimates[l]);
    worst = estimates[l]->error.total() > estimates[worst]->error.total() ? l : worst;
  }
  if (cycle.survey)
  {
    results[0].add_echoes(std::move(cycle.survey->echoes), cycle.survey->estimate.error);
    estimates.push_back(&cycle.survey->estimate);
  }
  const SolverInput &input = discretization.input();
  CycleOutcome outcome{std::move(cycle.solutions[worst]), combined(estimates, input.communicator),
                       results[worst].field(), worst};
  if (outcome.field->section())
    outcome.field = field_of(outcome.solution.wave, input.settings.tolerance);
  return outcome;
}
} // namespace

bool needs_orders(const Model &model, const Dimension dimension)
{
  const std::vector<double> &angles = model.aspect_angles;
  return dimension == Dimension::axisymmetric &&
         (!is_symmetric_about_axis(model) ||
          std::any_of(angles.begin(), angles.end(),
                      [](const double angle) { return !is_on_axis(direction_at_aspect(angle)); }));
}

void check_orders(const Model &model, const Settings &settings)
{
  const std::string cause =
      "a drive that varies round the axis is solved by azimuthal orders, which ";
  if (!allows_pressure_form(settings))
    throw InputError("Formulation: " + cause +
                     "have no carrier. Use `automatic`, or Dimension = 3.");
  if (settings.cross_check)
    throw InputError("Solver/Cross-check: " + cause +
                     "have only the pressure formulation. Compare with Dimension = 3.");
  if (const std::string name = ray_boundary(model); !name.empty())
    throw InputError("Boundary " + name + ": " + cause +
                     "have no rays to follow. Use the type pml.");
}

bool may_share_operator(const SolverInput &input)
{
  return allows_pressure_form(input.settings) && input.settings.splitting != Splitting::always &&
         ray_boundary(input.model).empty();
}

SharedSolve::SharedSolve(const SolverInput &given)
    : ranks(given.communicator), has_orders(needs_orders(given)),
      is_chosen(given.settings.formulation == Formulation::automatic), planned(given)
{
  planned.settings.formulation = Formulation::pressure;
  if (!has_orders)
    return;
  check_orders(given.model, given.settings);
  planned.model = outline_of(given.model);
  planned.communicator = Communicator(MPI_COMM_SELF);
  planned.memory /= ranks.size();
}

std::vector<Solution> SharedSolve::solve(const double frequency, const std::vector<Model> &models,
                                         const Solver::Log &log,
                                         std::unique_ptr<Discretization> &discretization) const
{
  const RollCall roll_call(ranks);
  Job job;
  for (std::size_t l = 0; l < std::max<std::size_t>(1, models.size()); ++l)
    job.results.emplace_back(planned, frequency);
  job.run_cycle = [&](Discretization &present, std::optional<Wave> &guess, const bool is_refined)
  {
    guess.reset();
    Loads loads;
    for (const Model &model : models)
      loads.push_back(present.load_of(model));
    if (loads.empty())
      loads.push_back(present.load());
    return record(present,
                  has_orders ? solve_by_orders(present, loads, ranks)
                             : solve_with_one_operator(present, loads),
                  is_refined, job.results);
  };

  std::vector<Solution> solutions =
      solve_adaptively(planned, frequency, log, discretization, roll_call, job);
  for (Solution &solution : solutions)
  {
    if (is_chosen)
      solution.report.formulation_reason =
          has_orders
              ? "the drive varies round the axis, and azimuthal orders have no carrier"
              : "the loads share one factorisation, which costs less than a carrier for each";
    if (!has_orders)
      continue;
    solution.field = divided_among(ranks, solution.field);
    for (Cycle &cycle : solution.report.cycles)
    {
      cycle.seconds = ranks.max(cycle.seconds);
      cycle.solve_seconds = ranks.max(cycle.solve_seconds);
    }
  }
  if (is_chosen)
    log("Chose the pressure formulation: " + solutions[0].report.formulation_reason + ".");
  return solutions;
}
} // namespace amphase
