#include "equations/wave.h"

#include "mesh/embedding.h"

#include <algorithm>

namespace amphase
{
namespace
{
/// A zero has no phase. This share of the amplitude before keeps Newton's method defined, and the
/// error estimate judges the result.
constexpr double least_share = 1e-9;

/// Follows the step to first order, but never reaches zero.
double positive_sum(const double amplitude, const double change)
{
  const double ratio = change / amplitude;
  return amplitude * (ratio > -0.5 ? 1. + ratio : 0.25 / -ratio);
}
} // namespace

Wave Wave::at_rest(const Formulation formulation, std::shared_ptr<const Problem> problem,
                   std::shared_ptr<const Load> load, std::shared_ptr<const Space> space,
                   std::vector<double> carrier)
{
  assert(formulation != Formulation::automatic && load->fits(*problem));
  assert(static_cast<int>(carrier.size()) == space->node_count);
  Wave wave{formulation, std::move(problem), std::move(load), std::move(space), {}, {}, {}, {}};
  wave.amplitude.resize(carrier.size());
  wave.phase = wave.has_phase() ? carrier : std::vector<double>(carrier.size());
  wave.carrier = std::move(carrier);
  wave.displacement.assign(wave.problem->has_solids() ? wave.problem->components() : 0,
                           wave.amplitude);
  return wave;
}

Wave Wave::embedded_in(const std::shared_ptr<const Space> &other) const
{
  Wave wave{formulation, problem, load, other, {}, {}, {}, {}};
  const Embedding embedding(space, other);
  wave.amplitude = embedding.embedded(amplitude);
  wave.carrier = embedding.embedded(carrier);
  wave.phase = embedding.embedded(phase);
  for (const std::vector<Complex> &component : displacement)
    wave.displacement.push_back(embedding.embedded(component));
  return wave;
}

Wave Wave::with_frozen_phase() const
{
  Wave wave = *this;
  wave.formulation = has_phase() ? Formulation::envelope : formulation;
  return wave;
}

bool Wave::rests_in(const std::size_t c) const
{
  const auto vanishes = [&](const std::vector<Complex> &nodal)
  {
    return std::all_of(space->cell_nodes.begin(c), space->cell_nodes.end(c),
                       [&](const int node) { return nodal[node] == 0.; });
  };
  return vanishes(amplitude) && std::all_of(displacement.begin(), displacement.end(), vanishes);
}

void Wave::add(const NodeSlot &at, const Complex change)
{
  if (at.slot > 0)
    displacement[at.slot - 1][at.node] += change;
  else if (!is_polar(at.node))
    amplitude[at.node] += change;
  else
  {
    phase[at.node] += change.imag() / amplitude[at.node].real();
    amplitude[at.node] = positive_sum(amplitude[at.node].real(), change.real());
  }
}

void Wave::prescribe(const NodeSlot &at, const Complex value)
{
  if (at.slot > 0)
    displacement[at.slot - 1][at.node] = value;
  else if (!is_polar(at.node))
    amplitude[at.node] = value;
  else
  {
    amplitude[at.node] = std::max(std::abs(value), least_share * amplitude[at.node].real());
    phase[at.node] += std::arg(value);
  }
}

void Wave::make_continuous()
{
  space->make_continuous(amplitude);
  for (std::vector<Complex> &component : displacement)
    space->make_continuous(component);
  if (is_polar())
    space->make_continuous(phase);
}
} // namespace amphase
