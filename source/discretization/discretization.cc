#include "discretization/discretization.h"

#include "base/activity.h"
#include "discretization/layer_plan.h"
#include "discretization/sharing.h"
#include "discretization/wave_sizing.h"
#include "geometry/matching/conditions.h"
#include "mesh/embedding.h"
#include "mesh/mapping.h"
#include "problem/cancellation.h"
#include "problem/features/jumps.h"

#include <utility>

namespace amphase
{
namespace
{
/// The shares of the tolerance for a mapping's error: as a phase, and against the cell's size. The
/// estimate cannot see it, and each halving costs little.
constexpr double mapping_phase_share = 0.1;
constexpr double mapping_size_share = 0.05;

/// The amplitude takes up the carrier's error to first order, so its roughness may go with the root
/// of the tolerance. A condition that follows the rays does not.
constexpr double roughness_by_root = 0.2;
constexpr double roughness_with_ray_conditions = 0.5;
/// A carrier from a coarser mesh is polished when it is this much rougher than a new one would be.
constexpr double roughness_to_polish = 4.;
} // namespace

Discretization::Discretization(const SolverInput &input, Plan plan, const double frequency,
                               Features::SmoothRegions smooth)
    : given(input), current_plan(std::move(plan))
{
  MappingAccuracy accuracy;
  std::vector<bool> solid_regions;
  Sharing sharing;
  input.communicator.fail_together(
      [&]
      {
        const Problem usual(input.model, input.usual_mesh, current_plan.design_frequency);
        const double wavenumber = usual.largest_wavenumber;
        if (current_plan.is_along_range)
          range.emplace(input, usual, current_plan);
        bare = range ? range->mesh()
                     : input.create_mesh(request_for(usual, input.settings, current_plan));
        const Problem design(input.model, bare, current_plan.design_frequency);
        cut_at_jumps(design, bare);
        CoarseMesh grown = with_layers(bare, design, current_plan, input.field_tolerance());
        if (range)
          range->set_levels(grown);
        layered = std::make_shared<CoarseMesh>(std::move(grown));
        solid_regions = design.solid_regions();
        sharing = sharing_for(design, bare, current_plan);
        accuracy = {mapping_phase_share * input.accuracy() / (Plan::reach * wavenumber),
                    mapping_size_share * input.accuracy() *
                        find_cancellation(design, bare, 1. / Plan::reach).mapping};
      });
  adaptive_mesh = std::make_unique<Mesh>(input.communicator, layered, solid_regions, accuracy,
                                         current_plan.degree, std::move(sharing));
  set_problem_and_load(frequency, std::move(smooth));
}

void Discretization::set_problem(const double frequency)
{
  given.communicator.fail_together(
      [&]
      {
        const Problem problem(given.model, bare, frequency);
        const LayerPlan layers = plan_layers(bare, problem, current_plan, given.field_tolerance());
        current_problem = problem.with(layers.stretching);
        checking_stretching = layers.checking;
      });
}

void Discretization::set_problem_and_load(const double frequency, Features::SmoothRegions smooth)
{
  set_problem(frequency);
  current_load = std::make_shared<Load>(given.communicator, current_problem, bare, cells(),
                                        given.settings.tolerance, std::move(smooth));
}

Features::SmoothRegions Discretization::smooth_regions(const double frequency) const
{
  return current_load->features().smooth_regions(given.communicator, cells(), frequency);
}

std::shared_ptr<const Load> Discretization::load_of(const Model &model) const
{
  std::shared_ptr<const Problem> origin;
  given.communicator.fail_together(
      [&]
      {
        origin = std::make_shared<Problem>(with_groups_expanded(model, bare), bare,
                                           current_problem->frequency);
      });
  return std::make_shared<Load>(given.communicator, origin, bare, cells(), given.settings.tolerance,
                                smooth_regions(current_problem->frequency));
}

bool Discretization::needs_rays() const
{
  return current_plan.formulation != Formulation::pressure || current_problem->has_ray_conditions;
}

Carrier Discretization::carrier_along_range() const
{
  const Space &space = *mesh().space();
  Carrier carrier;
  carrier.has_sources = true;
  carrier.phase.resize(space.node_count);
  ByDegree<Mapping> nodes = node_mappings(current_problem->dimension, 0);
  for (std::size_t c = 0; c < cells().size(); ++c)
  {
    Mapping &mapping = nodes[space.degree_of(c)];
    mapping.move_to(cells()[c]);
    for (unsigned int i = 0; i < mapping.size(); ++i)
      carrier.phase[space.nodes_of(c)[i]] = range.value().phase_at(mapping.position(i)[0]);
  }
  space.make_continuous(carrier.phase);
  return carrier;
}

void Discretization::prepare_carrier(LinearSystem &system)
{
  const Activity activity("finding the rays");
  if (!needs_rays())
  {
    current_carrier.emplace().phase.resize(mesh().space()->node_count);
    return;
  }
  const double accuracy = given.settings.cycles ? given.accuracy() : given.settings.tolerance;
  const double roughness = current_problem->has_ray_conditions
                               ? roughness_with_ray_conditions * accuracy
                               : roughness_by_root * std::sqrt(accuracy);
  if (!current_carrier)
    current_carrier = range ? carrier_along_range()
                            : compute_carrier(*current_problem, *current_load, system,
                                              given.geometry->follows_rays(), roughness);
  else if (current_carrier->roughness > roughness_to_polish * roughness)
    polish_carrier(*current_problem, *current_load, system, roughness, *current_carrier);
}

void Discretization::set_carrier(Carrier carrier)
{
  assert(static_cast<int>(carrier.phase.size()) == mesh().space()->node_count);
  current_carrier = std::move(carrier);
}

void Discretization::move_to(const double frequency)
{
  const std::shared_ptr<const Problem> before = current_problem;
  if (before->frequency == frequency)
    return;
  set_problem_and_load(frequency, smooth_regions(frequency));
  if (!current_carrier)
    return;
  const double ratio = current_problem->largest_wavenumber / before->largest_wavenumber;
  for (double &phase : current_carrier->phase)
    phase *= ratio;
  current_carrier->roughness *= ratio;
}

void Discretization::revise(const Plan &plan)
{
  const Plan before = std::exchange(current_plan, plan);
  if (plan.decay_factor != before.decay_factor)
    set_problem(current_problem->frequency);
}

void Discretization::set_degrees(const std::function<unsigned int(const Cell &)> &degree_of,
                                 Wave *wave)
{
  const std::shared_ptr<const Space> before = current_carrier ? mesh().space() : nullptr;
  adaptive_mesh->set_degrees(degree_of);
  if (current_carrier)
    current_carrier->phase = Embedding(before, mesh().space()).embedded(current_carrier->phase);
  if (wave != nullptr)
    *wave = wave->embedded_in(mesh().space());
}

void Discretization::adapt(const std::vector<Mark> &marks, Wave *wave)
{
  NodalVectors vectors;
  std::vector<std::vector<Complex> *> complex_vectors;
  if (current_carrier)
    vectors.push_back(&current_carrier->phase);
  if (wave != nullptr)
  {
    assert(wave->space == mesh().space() && current_carrier);
    vectors.push_back(&wave->phase);
    complex_vectors.push_back(&wave->amplitude);
    for (std::vector<Complex> &component : wave->displacement)
      complex_vectors.push_back(&component);
  }
  std::vector<std::array<std::vector<double>, 2>> parts(complex_vectors.size());
  for (std::size_t v = 0; v < parts.size(); ++v)
  {
    parts[v] = {real_parts(*complex_vectors[v]), imaginary_parts(*complex_vectors[v])};
    for (std::vector<double> &part : parts[v])
      vectors.push_back(&part);
  }

  adaptive_mesh->adapt(marks, vectors);
  for (std::size_t v = 0; v < parts.size(); ++v)
    *complex_vectors[v] = from_parts(parts[v][0], parts[v][1]);
  if (wave != nullptr)
  {
    wave->space = mesh().space();
    wave->carrier = current_carrier->phase;
  }
}

void Discretization::balance(Wave *wave)
{
  if (!mesh().is_balanced())
    adapt(std::vector(cells().size(), Mark::keep), wave);
}

void Discretization::split_while(const std::function<bool(const Cell &)> &is_split, Wave *wave)
{
  for (;;)
  {
    std::vector<Mark> marks;
    for (const Cell &cell : cells())
      marks.push_back(cell.key.level < deepest_level(current_problem->dim) && is_split(cell)
                          ? Mark::refine
                          : Mark::keep);
    if (!given.communicator.any(std::count(marks.begin(), marks.end(), Mark::refine) > 0))
      return;
    adapt(marks, wave);
  }
}
} // namespace amphase
