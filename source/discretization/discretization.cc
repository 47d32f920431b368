#include "discretization/discretization.h"

#include "control/memory_forecast.h"
#include "discretization/resolution.h"
#include "problem/cancellation.h"
#include "problem/features/jumps.h"
#include "problem/features/splitting.h"
#include "problem/layer_plan.h"
#include "problem/point_sources.h"

#include <amphase/base/error.h>

#include <set>

namespace amphase
{
Stage::Stage(const Task &task, Plan given_plan, const double frequency)
    : task(task), plan(std::move(given_plan))
{
  MappingAccuracy accuracy;
  task.communicator.fail_together(
      [&]
      {
        const double wavenumber =
            Problem(task.model, task.survey, plan.design_frequency).largest_wavenumber;
        bare = task.geometry->create_mesh({wavenumber, plan.proportions.along_rays,
                                           plan.proportions.across_rays, task.settings.tolerance});
        Problem design(task.model, bare, plan.design_frequency);
        cut_at_jumps(design, bare);
        plan_layers(bare, plan, task.settings.tolerance, design);
        auto layered = std::make_shared<CoarseMesh>(bare);
        grow_layers(design, plan, *layered);
        coarse = layered;
        accuracy = {0.1 * task.accuracy() / (Plan::reach * wavenumber),
                    0.05 * task.accuracy() * find_cancellation(design, bare).mapping};
      });
  mesh = Mesh::create(task.communicator, coarse, accuracy);
  move_to(frequency);
}

void Stage::move_to(const double frequency)
{
  std::shared_ptr<Problem> next;
  task.communicator.fail_together(
      [&]
      {
        next = std::make_shared<Problem>(task.model, bare, frequency);
        plan_layers(bare, plan, task.settings.tolerance, *next);
      });
  place_point_sources(task.communicator, *mesh, *next);
  const bool is_new = !problem || problem->frequency != frequency;
  next->features = is_new ? std::make_shared<Features>(*next, bare, task.communicator,
                                                       mesh->cells(), task.settings.tolerance)
                          : problem->features;
  if (carrier && is_new)
  {
    const double ratio = next->largest_wavenumber / problem->largest_wavenumber;
    for (double &phase : carrier->phase)
      phase *= ratio;
    carrier->roughness *= ratio;
  }
  const bool was_solved = problem != nullptr;
  problem = next;
  guess.reset();
  if (was_solved && is_new)
    resolve_waves_and_sources();
}

void Stage::raise_degree(const unsigned int degree)
{
  const std::shared_ptr<const Space> before = space();
  plan.degree = degree;
  if (carrier)
    carrier->phase = embed(*before, carrier->phase, *space());
  if (guess)
  {
    const Formulation formulation = guess->formulation;
    guess = guess->enriched(space());
    guess->formulation = formulation;
  }
}

bool Stage::is_direct() const
{
  if (task.settings.linear_solver != LinearSolverChoice::automatic)
    return task.settings.linear_solver == LinearSolverChoice::direct;
  // Sparse LU stays cheap in two dimensions, and multigrid is made for transport along rays.
  return problem->dim == 2 || problem->has_solids() || plan.formulation == Formulation::pressure;
}

unsigned long Stage::most_unknowns() const
{
  return std::min(task.settings.maximum_unknowns,
                  static_cast<unsigned long>(unknowns_that_fit(*this)));
}

void Stage::refine_initially()
{
  const double uniform_cells = static_cast<double>(coarse->cells.size()) *
                               std::pow(2., problem->dim * task.settings.initial_refinements);
  if (task.settings.initial_refinements > 0 &&
      2. * uniform_cells * std::pow(plan.degree, problem->dim) >
          static_cast<double>(task.settings.maximum_unknowns))
    throw InputError("The initial refinements alone exceed the maximum number of unknowns.");
  split_while(
      [&](const Cell &cell)
      {
        return cell.key.level < task.settings.initial_refinements +
                                    coarse->cells[cell.key.coarse].initial_refinements;
      });
  if (task.settings.cycles)
    return;
  resolve_patches();
  resolve_waves_and_sources();
}

double Stage::most_cells() const
{
  return static_cast<double>(most_unknowns()) / (2.2 * std::pow(plan.degree, problem->dim));
}

double Stage::room_for_splits() const
{
  // About as many neighbours are split, to keep the levels graded.
  const double cells_per_split = 2. * (std::pow(2., problem->dim) - 1.);
  return std::min(most_named_splits,
                  (most_cells() - static_cast<double>(mesh->total_cell_count())) / cells_per_split);
}

/// The carrier starts from the faces that sound, so they must be about as small as a patch is.
void Stage::resolve_patches()
{
  // Left with this share of their data unresolved, a patch's faces are about half as wide as it.
  constexpr double misfit = 0.5;
  split(splits_for_features(
      *problem, task.communicator, mesh->cells(),
      [this](std::size_t, const Piece &piece)
      { return piece.face == Piece::inside ? 0. : problem->features->share_of_misfit(piece); },
      misfit, 0.5 * room_for_splits()));
}

void Stage::resolve_waves_and_sources()
{
  const double children = std::pow(2., problem->dim);
  for (;;)
  {
    std::vector<Mark> marks;
    task.communicator.fail_together(
        [&]
        {
          for (const Cell &cell : mesh->cells())
            marks.push_back(cell.key.level < deepest_level(problem->dim) &&
                                    is_too_coarse(*problem, plan, cell)
                                ? Mark::refine
                                : Mark::keep);
        });
    const double count = task.communicator.sum(
        static_cast<double>(std::count(marks.begin(), marks.end(), Mark::refine)));
    if (count == 0. ||
        static_cast<double>(mesh->total_cell_count()) + (children - 1.) * count > most_cells())
      return;
    adapt(marks);
  }
}

void Stage::split_while(const std::function<bool(const Cell &)> &is_split)
{
  for (;;)
  {
    std::vector<Mark> marks;
    for (const Cell &cell : mesh->cells())
      marks.push_back(is_split(cell) ? Mark::refine : Mark::keep);
    if (!task.communicator.any(std::count(marks.begin(), marks.end(), Mark::refine) > 0))
      return;
    adapt(marks);
  }
}

void Stage::split(const std::vector<CellKey> &keys)
{
  if (task.communicator.sum(static_cast<double>(keys.size())) > most_named_splits)
    return;
  const std::vector<CellKey> all = task.communicator.all_gather(keys);
  const std::set<CellKey> chosen(all.begin(), all.end());
  split_while(
      [&](const Cell &cell)
      { return cell.key.level < deepest_level(problem->dim) && chosen.count(cell.key) > 0; });
}

void Stage::adapt(const std::vector<Mark> &marks)
{
  std::vector<std::vector<Complex> *> complex_fields;
  std::vector<std::vector<double> *> fields;
  if (carrier)
    fields.push_back(&carrier->phase);
  if (guess)
  {
    fields.push_back(&guess->phase);
    complex_fields.push_back(&guess->amplitude);
    for (std::vector<Complex> &component : guess->displacement)
      complex_fields.push_back(&component);
  }
  std::vector<std::array<std::vector<double>, 2>> parts(complex_fields.size());
  for (std::size_t f = 0; f < parts.size(); ++f)
  {
    parts[f] = {real_parts(*complex_fields[f]), imaginary_parts(*complex_fields[f])};
    for (std::vector<double> &part : parts[f])
      fields.push_back(&part);
  }

  mesh->adapt(marks, plan.degree, fields);
  for (std::size_t f = 0; f < parts.size(); ++f)
    *complex_fields[f] = from_parts(parts[f][0], parts[f][1]);
  if (guess)
    guess->space = space();
}
} // namespace amphase
