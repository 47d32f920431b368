#include "carrier/polar_form.h"

#include "carrier/propagation.h"
#include "mesh/by_degree.h"
#include "mesh/locator.h"

namespace amphase
{
namespace
{
/// Of the edges between neighbouring fluid nodes outside the layers that `is_broken`, the place of
/// the one whose cell is loudest.
template <typename Test>
std::optional<Point> loudest_break(const Wave &wave, const Test &is_broken)
{
  struct Break
  {
    double loudness;
    Point position;
  };
  const Space &space = *wave.space;
  ByDegree<Grid> grids([&](const unsigned int degree) { return Grid::nodes(space.dim, degree); });
  std::vector<Break> found;
  for (const std::size_t c : space.cells->in(Zone::fluid))
  {
    const Cell &cell = space.cell(c);
    const int *nodes = space.nodes_of(c);
    const Grid &grid = grids[space.degree_of(c)];
    const std::array<unsigned int, 3> strides{1, grid.counts[0], grid.counts[0] * grid.counts[1]};
    for (unsigned int i = 0; i < grid.size(); ++i)
      for (unsigned int d = 0; d < space.dim; ++d)
        if (grid.indices(i)[d] < space.degree_of(c) && is_broken(nodes[i], nodes[i + strides[d]]))
        {
          const double loudness = std::abs(wave.amplitude[nodes[space.node_count_of(c) - 1 - i]]);
          if (found.empty() || loudness > found[0].loudness)
            found.assign(1, {loudness, map_point(cell, space.dim, grid.point(i)).value});
        }
  }
  found = space.communicator.all_gather(found);
  if (found.empty())
    return {};
  return std::max_element(found.begin(), found.end(),
                          [](const Break &a, const Break &b) { return a.loudness < b.loudness; })
      ->position;
}

/// The argument of the amplitude, continued from node to node, starting where it is largest.
/// In layers it stays constant outward.
std::vector<double> unwrapped_argument(const Wave &wave)
{
  const Space &space = *wave.space;
  const std::vector<Complex> &u = wave.amplitude;
  std::vector<double> distances(space.node_count, unreached);
  PathLabels labels{
      std::vector<double>(space.node_count), [&](const double label, const int from, const int to) {
        return space.is_physical[to] > 0. ? label + std::arg(u[to] * std::conj(u[from])) : label;
      }};
  const auto cost = [&](const std::size_t cell, const unsigned int from, const unsigned int to)
  {
    const unsigned int row = space.degree_of(cell) + 1;
    // Any path through the fluid is cheaper than one into a layer, and that than one along it.
    constexpr double outward = 1e6;
    constexpr double sideways = 1e10;
    return space.cell(cell).zone == Zone::fluid ? 1. : from / row == to / row ? outward : sideways;
  };
  // One pass for each separate body of fluid.
  for (;;)
  {
    int loudest = -1;
    for (const std::size_t c : space.cells->in(Zone::fluid))
      for (unsigned int i = 0; i < space.node_count_of(c); ++i)
        if (const int node = space.nodes_of(c)[i];
            distances[node] == unreached &&
            (loudest < 0 || std::norm(u[node]) > std::norm(u[loudest])))
          loudest = node;
    const double loudness = loudest < 0 ? -1. : std::norm(u[loudest]);
    const double largest = space.communicator.max(loudness);
    if (largest < 0.)
      return labels.values;
    const int rank = space.communicator.rank();
    if (space.communicator.min(loudness == largest ? rank : unreached) == rank)
    {
      distances[loudest] = 0.;
      labels.values[loudest] = std::arg(u[loudest]);
    }
    propagate(space, 1, cost, distances, &labels);
  }
}

/// At each node, the mean over its cells of the amplitude's root mean square.
std::vector<double> smoothed_amplitude(const Wave &wave)
{
  const Space &space = *wave.space;
  std::vector<double> sums(space.node_count);
  std::vector<double> counts(space.node_count);
  for (std::size_t c = 0; c < space.cells->size(); ++c)
  {
    double square = 0.;
    for (unsigned int i = 0; i < space.node_count_of(c); ++i)
      square += std::norm(wave.amplitude[space.nodes_of(c)[i]]) / space.node_count_of(c);
    for (unsigned int i = 0; i < space.node_count_of(c); ++i)
    {
      sums[space.nodes_of(c)[i]] += std::sqrt(square);
      counts[space.nodes_of(c)[i]] += 1.;
    }
  }
  space.combine(sums, Space::Combination::sum);
  space.combine(counts, Space::Combination::sum);
  for (int node = 0; node < space.node_count; ++node)
    sums[node] /= std::max(1., counts[node]);
  return sums;
}

double mean_argument(const Wave &wave)
{
  std::vector<double> sum(2);
  for (int node = 0; node < wave.space->owned_count; ++node)
  {
    const Complex weighted = wave.amplitude[node] * std::abs(wave.amplitude[node]);
    sum[0] += weighted.real();
    sum[1] += weighted.imag();
  }
  wave.space->communicator.sum(sum);
  return std::atan2(sum[1], sum[0]);
}

/// Round a zero the argument goes through a full turn, so on some edge through a quarter.
bool turns_a_quarter(const Complex a, const Complex b)
{
  return !((a * std::conj(b)).real() > 0.);
}
} // namespace

std::optional<Point> find_zero(const Wave &wave)
{
  return loudest_break(wave, [&](const int a, const int b)
                       { return turns_a_quarter(wave.amplitude[a], wave.amplitude[b]); });
}

PolarForm to_polar_form(const Wave &envelope)
{
  const Space &space = *envelope.space;
  const std::vector<Complex> &u = envelope.amplitude;
  PolarForm polar{envelope, {}};
  polar.wave.formulation = Formulation::amplitude_phase;
  polar.zero = find_zero(envelope);
  std::vector<double> argument;
  if (!polar.zero)
  {
    argument = unwrapped_argument(envelope);
    // What is left is a phase that winds round a hole.
    polar.zero = loudest_break(envelope, [&](const int a, const int b)
                               { return std::abs(argument[a] - argument[b]) > pi; });
  }

  const std::vector<double> smoothed =
      polar.zero ? smoothed_amplitude(envelope) : std::vector<double>();
  if (polar.zero)
    argument.assign(space.node_count, mean_argument(envelope));
  for (int node = 0; node < space.owned_count; ++node)
  {
    const double turn = argument[node] < unreached ? argument[node] : 0.;
    polar.wave.phase[node] += turn;
    if (polar.wave.is_polar(node))
      polar.wave.amplitude[node] =
          std::max(polar.zero ? smoothed[node] : std::abs(u[node]), 1e-100);
    else
      polar.wave.amplitude[node] *= std::polar(1., -turn);
  }
  space.make_continuous(polar.wave.amplitude);
  space.make_continuous(polar.wave.phase);
  return polar;
}
} // namespace amphase
