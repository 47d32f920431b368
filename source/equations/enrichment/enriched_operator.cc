#include "equations/enrichment/enriched_operator.h"

#include "base/memory.h"
#include "equations/assembly.h"
#include "problem/features/piece.h"

#include <algorithm>
#include <cassert>

namespace amphase
{
namespace
{
/// An error in a layer hardly gets out of it.
constexpr double share_of_layers = 0.01;

/// Where a cell is about to resolve a wave off the carrier, its top modes alone resonate, as the
/// whole equations do not. They are damped between these phases from node to node.
constexpr double resonant_damping = 0.3;
constexpr double least_resonant_phase = 0.7;
constexpr double most_resonant_phase = 6.;

class NodalResidual : public Assembler
{
public:
  explicit NodalResidual(const std::size_t node_count) : integrals(node_count) {}

  Assembly assembly() const override { return Assembly::residual; }

  void add(LocalSystem &local) override
  {
    for (std::size_t i = 0; i < local.values.size(); ++i)
      integrals[local.values[i].node] += local.residual[i];
  }

  Vector integrals;
};

double damping_in(const Wave &wave, const std::size_t c)
{
  const Cell &cell = wave.space->cell(c);
  const double per_metre =
      wave.problem->medium(cell.region, cell.centre).wavenumber.real() / wave.space->degree_of(c);
  return wave.has_phase() && per_metre * cell.size() > least_resonant_phase &&
                 per_metre * cell.thickness(wave.space->dim) < most_resonant_phase
             ? resonant_damping
             : 0.;
}

std::vector<double> weights_of_nodes(const Wave &wave)
{
  const Space &space = *wave.space;
  std::vector<double> weights(space.node_count);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    const Cell &cell = space.cell(c);
    const double volume = Piece{&cell, cell.key}.measure(wave.problem->dimension) /
                          space.node_count_of(c) *
                          (cell.zone == Zone::layer ? share_of_layers : 1.);
    for (const int *node = space.cell_nodes.begin(c); node != space.cell_nodes.end(c); ++node)
      weights[*node] += volume;
  }
  space.combine(weights, Space::Combination::sum);
  weights.resize(space.owned_count);
  double square = 0.;
  for (int node = 0; node < space.owned_count; ++node)
    square += weights[node] * std::norm(wave.amplitude[node]);
  square = space.communicator.sum(square);
  for (double &weight : weights)
    weight = std::sqrt(weight / (square > 0. ? square : 1.));
  return weights;
}
} // namespace

EnrichedOperator::EnrichedOperator(Wave given_start, LinearSystem &lower,
                                   const std::vector<double> &lower_carrier)
    : start(std::move(given_start)), space(*start.space), lower(lower),
      lower_carrier(lower_carrier), is_fixed(std::move(impose_fixed_values(start)[0])),
      right_side(space.node_count), cells(start.space, start.has_phase()),
      top_modes(start.space, is_fixed, start.has_phase()),
      embedding(lower.system.unknowns.space, start.space), weights(weights_of_nodes(start))
{
  assert(!start.is_polar() && start.displacement.empty());
  add_terms(start, *this);
  condense(right_side);
  top_modes.factorise(start.carrier);
  return_freed_memory();
}

void EnrichedOperator::move_to(Wave next)
{
  assert(next.space == start.space && next.phase == start.phase);
  start = std::move(next);
  impose_fixed_values(start);
  weights = weights_of_nodes(start);

  // Few terms have anything to add for a wave at rest, and the rest is a product with the matrix.
  Wave rest =
      Wave::at_rest(start.formulation, start.problem, start.load, start.space, start.carrier);
  rest.phase = start.phase;
  right_side = apply(start.amplitude, Sense::forward);
  NodalResidual of_load(space.node_count);
  add_terms(rest, of_load);
  condense(of_load.integrals);
  for (int node = 0; node < space.node_count; ++node)
    right_side[node] = -right_side[node] - of_load.integrals[node];
}

void EnrichedOperator::add_residual_and_modes(LocalSystem &local, const double damping)
{
  for (std::size_t i = 0; i < local.values.size(); ++i)
    right_side[local.values[i].node] -= local.residual[i];
  top_modes.add(local, damping);
}

void EnrichedOperator::add(LocalSystem &local)
{
  if (std::any_of(local.by_amplitude.begin(), local.by_amplitude.end(),
                  [](const Complex entry) { return entry != 0.; }))
    faces.push_back(local);
  add_residual_and_modes(local, 0.);
}

void EnrichedOperator::add_cell(LocalSystem &local, const CellForm &form)
{
  cells.add(form);
  add_residual_and_modes(local, damping_in(start, form.cell));
}

void EnrichedOperator::condense(Vector &integrals) const
{
  space.condense(integrals);
  for (int node = 0; node < space.node_count; ++node)
    if (is_fixed[node] > 0.)
      integrals[node] = 0.;
}

Vector EnrichedOperator::apply(const Vector &continuous, const Sense sense) const
{
  Vector integrals(space.node_count);
  cells.apply(continuous, integrals, sense);
  for (const LocalSystem &face : faces)
    for (std::size_t i = 0, n = face.values.size(); i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        integrals[face.values[i].node] +=
            face.by_amplitude[sense == Sense::forward ? i * n + j : j * n + i] *
            continuous[face.values[j].node];
  condense(integrals);
  return integrals;
}

Vector EnrichedOperator::precondition(const Vector &residual, const Sense sense)
{
  Vector correction = top_modes.solve(residual, sense);
  Vector rest = apply(correction, sense);
  for (int node = 0; node < space.node_count; ++node)
    rest[node] = residual[node] - rest[node];
  const Vector smooth =
      embedding.embedded(lower.precondition(lower_carrier, embedding.restricted(rest), sense));
  for (int node = 0; node < space.node_count; ++node)
    correction[node] += smooth[node];
  return correction;
}

// Preconditioned from the left, the residual is about the error, which is what must be small.
bool EnrichedOperator::iterate(const Vector &given_side, Vector &solution, const StoppingTest &test,
                               const Sense sense)
{
  const auto weighted = [&](Vector nodal)
  {
    nodal.resize(space.owned_count);
    for (int node = 0; node < space.owned_count; ++node)
      nodal[node] *= weights[node];
    return nodal;
  };
  const auto unweighted = [&](const Vector &owned)
  {
    Vector nodal(space.node_count);
    for (int node = 0; node < space.owned_count; ++node)
      if (weights[node] > 0. && is_fixed[node] == 0.)
        nodal[node] = owned[node] / weights[node];
    space.make_continuous(nodal);
    return nodal;
  };
  const LinearMap map = [&](const Vector &source, Vector &image)
  { image = weighted(precondition(apply(unweighted(source), sense), sense)); };
  // Stronger layers change the wave in them by far more than any error, so they do not count.
  const bool is_solved =
      solve_preconditioned(space.communicator, map, weighted(precondition(given_side, sense)),
                           solution, space.is_physical, test);
  solution = unweighted(solution);
  return is_solved;
}

std::optional<Wave> EnrichedOperator::solve(const StoppingTest &test)
{
  Vector step;
  if (!iterate(right_side, step, test, Sense::forward))
    return {};
  Wave wave = start;
  for (int node = 0; node < space.node_count; ++node)
    wave.amplitude[node] += step[node];
  return wave;
}

Vector EnrichedOperator::solve_transposed(Vector integrals, const StoppingTest &test)
{
  condense(integrals);
  Vector solution;
  iterate(integrals, solution, test, Sense::transposed);
  return solution;
}
} // namespace amphase
