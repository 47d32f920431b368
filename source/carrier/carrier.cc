#include "carrier/carrier.h"

#include "carrier/eikonal_system.h"
#include "carrier/propagation.h"
#include "mesh/mapping.h"

namespace amphase
{
namespace
{
/// The most nodes that one step of a path spans. Longer steps have more directions, and cost more.
constexpr unsigned int stride_in_plane = 3;
constexpr unsigned int stride_in_space = 2;
/// A rough carrier costs cells, not accuracy, so Newton's method gets few and rough steps, and ends
/// when one leaves more than `slowest_progress` of the roughness.
constexpr unsigned int iterations_from_paths = 16;
constexpr unsigned int iterations_to_polish = 2;
constexpr double step_reduction = 0.02;
constexpr double slowest_progress = 0.85;
/// A step that raises it by this factor has moved a kink, which later steps push out of the mesh.
constexpr double least_overshoot = 1.1;
/// In radians. Above this a step may overshoot in a corner, and the next ones mend that. A carrier
/// that was left so would stay wrong on every later mesh.
constexpr double gross_roughness = 0.5;
/// In radians. Less may be the error of the shortest paths.
constexpr double least_overtaking = 1.;

/// Minus the phase: ∫ k ds along the shortest path from a seed.
std::vector<double> shortest_paths(const Space &space, const Problem &problem,
                                   std::vector<double> seeds)
{
  std::vector<Point> positions(space.cell_nodes.indices.size());
  std::vector<double> wavenumbers(positions.size());
  space.communicator.fail_together(
      [&]
      {
        ByDegree<Mapping> nodes = node_mappings(problem.dimension, 0);
        for (const std::size_t c : space.cells->in_fluid_and_layers())
        {
          const Cell &cell = space.cell(c);
          Mapping &mapping = nodes[space.degree_of(c)];
          mapping.move_to(cell);
          for (std::size_t i = 0, place = space.cell_nodes.starts[c]; i < mapping.size();
               ++i, ++place)
          {
            positions[place] = mapping.position(i);
            wavenumbers[place] = problem.medium(cell.region, positions[place]).wavenumber.real();
          }
        }
      });
  const auto cost = [&](const std::size_t cell, const unsigned int from, const unsigned int to)
  {
    const std::size_t a = space.cell_nodes.starts[cell] + from;
    const std::size_t b = space.cell_nodes.starts[cell] + to;
    return 0.5 * (wavenumbers[a] + wavenumbers[b]) * length(positions[a] - positions[b]);
  };
  propagate(space, space.dim == 2 ? stride_in_plane : stride_in_space, cost, seeds);
  return seeds;
}

/// How much sooner some seed is reached from another than it starts itself, in radians.
double overtaking(const Space &space, const std::vector<double> &seeds,
                  const std::vector<double> &paths)
{
  double largest = 0.;
  for (int node = 0; node < space.owned_count; ++node)
    if (seeds[node] < unreached)
      largest = std::max(largest, seeds[node] - paths[node]);
  return space.communicator.max(largest);
}

/// Newton's method with a viscosity that shrinks with the defect. Keeps the best iterate, since a
/// rough carrier costs time but not accuracy. False if the steps have not settled.
bool solve_eikonal(const Problem &problem, LinearSystem &linear, const std::vector<double> &seeds,
                   const double wanted, const unsigned int iteration_limit, const Axis axis,
                   Carrier &carrier)
{
  System &system = linear.system;
  const Space &space = *system.unknowns.space;
  std::vector<std::vector<double>> flags(system.unknowns.slot_count(),
                                         std::vector<double>(space.node_count, 1.));
  for (int node = 0; node < space.node_count; ++node)
    flags[0][node] = seeds[node] < unreached ? 1. : 0.;
  system.fix(flags);
  linear.solver.discard_preconditioner();

  std::vector<double> phase = carrier.phase;
  carrier.roughness = unreached;
  for (unsigned int iteration = 0;; ++iteration)
  {
    const double roughness = assemble_eikonal(problem, phase, axis, system);
    const bool has_settled = !(roughness < slowest_progress * carrier.roughness) &&
                             !(roughness > least_overshoot * carrier.roughness);
    const bool has_stalled = iteration > 1 && roughness < gross_roughness && has_settled;
    if (roughness < carrier.roughness)
    {
      carrier.roughness = roughness;
      carrier.phase = phase;
    }
    Vector step;
    if (has_stalled || roughness < wanted || iteration == iteration_limit ||
        !linear.solve(phase, system.right_side, step, step_reduction))
      return has_settled || roughness < wanted;
    const std::vector<Complex> change = system.unknowns.to_nodal(step, 0);
    for (int node = 0; node < space.node_count; ++node)
      phase[node] += change[node].real();
  }
}
} // namespace

Carrier compute_carrier(const Problem &problem, const Load &load, LinearSystem &linear,
                        const bool whole_boundaries, const double roughness)
{
  const Space &space = *linear.system.unknowns.space;
  Carrier carrier;
  carrier.seed_choice = {whole_boundaries, true};
  std::vector<double> seeds = find_seeds(space, problem, load, carrier.seed_choice);
  std::vector<double> paths = shortest_paths(space, problem, seeds);
  // A phase that runs along the boundary more slowly than sound sends out no rays.
  if (!load.known().fills_space() && overtaking(space, seeds, paths) > least_overtaking)
  {
    carrier.seed_choice.data_phase = false;
    seeds = find_seeds(space, problem, load, carrier.seed_choice);
    paths = shortest_paths(space, problem, seeds);
  }

  bool is_reached = false;
  carrier.phase.resize(space.node_count);
  for (int node = 0; node < space.node_count; ++node)
    if (paths[node] < unreached)
    {
      carrier.phase[node] = -paths[node];
      is_reached = true;
    }
    else
      seeds[node] = 0.;
  space.make_continuous(carrier.phase);
  carrier.has_sources = space.communicator.any(is_reached);
  Carrier other = carrier;
  if (!carrier.has_sources ||
      solve_eikonal(problem, linear, seeds, roughness, iterations_from_paths, Axis::held,
                    carrier) ||
      problem.dimension != Dimension::axisymmetric)
    return carrier;
  // The penalty may have trapped a kink of the shortest paths on the axis.
  solve_eikonal(problem, linear, seeds, roughness, iterations_from_paths, Axis::free, other);
  return other.roughness < carrier.roughness ? other : carrier;
}

void polish_carrier(const Problem &problem, const Load &load, LinearSystem &linear,
                    const double roughness, Carrier &carrier)
{
  if (!carrier.has_sources)
    return;
  const Space &space = *linear.system.unknowns.space;
  const std::vector<double> seeds = find_seeds(space, problem, load, carrier.seed_choice);
  for (int node = 0; node < space.node_count; ++node)
    if (std::abs(carrier.phase[node] + seeds[node]) < pi)
      carrier.phase[node] = -seeds[node];
  space.make_continuous(carrier.phase);
  solve_eikonal(problem, linear, seeds, roughness, iterations_to_polish, Axis::held, carrier);
}
} // namespace amphase
