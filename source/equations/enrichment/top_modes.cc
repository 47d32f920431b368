#include "equations/enrichment/top_modes.h"

#include "mesh/by_degree.h"
#include "mesh/tensor_product.h"
#include "solver/subdomain.h"

#include <algorithm>

namespace amphase
{
namespace
{
constexpr int none = -1;
/// Lines that cross are nearly dependent, so their incomplete factors need a shift to be stable
/// (Manteuffel, Math. Comp. 34, 473, 1980). A larger one would hide slow errors from the iteration.
constexpr double diagonal_shift = 0.06;
/// Of the diagonal: smaller entries are left out. In space they would take much of a run's memory,
/// but with a carrier and above degree 3 they add up, and cost many iterations.
constexpr double usual_drop = 0.005;
constexpr double drop_in_space = 0.02;
constexpr std::size_t nodes_of_cubic_cell = 64;
/// Of the carrier's range: above its round-off, and below any cell.
constexpr double arrival_resolution = 1e-6;

/// A multiple of Pₙ − Pₙ₋₂, which vanishes at the Gauss-Lobatto points of one degree less.
double top_mode(const unsigned int degree, const double x)
{
  double product = 1.;
  for (const double root : lobatto_nodes(degree - 1))
    product *= 4. * (x - root);
  return product;
}

/// For each direction of the cell that numbered it, each node's mode and that mode's value there.
struct Lines
{
  std::array<std::vector<double>, 3> modes;
  std::array<std::vector<double>, 3> weights;
  int count = 0;
};

/// The lines of a face or a cell would span the product of two top modes twice. So each line
/// claims one node, and a later line through a claimed node is left out.
Lines find_owned_lines(const Space &space, const std::vector<double> &is_fixed)
{
  Lines lines;
  for (unsigned int d = 0; d < space.dim; ++d)
  {
    lines.modes[d].assign(space.node_count, none);
    lines.weights[d].resize(space.node_count);
  }
  std::vector<char> is_done(space.node_count);
  std::vector<char> is_claimed(space.node_count);
  std::vector<unsigned int> free;
  ByDegree<std::array<std::vector<unsigned int>, 3>> line_starts(
      [&](const unsigned int degree)
      {
        std::array<std::vector<unsigned int>, 3> starts;
        for (unsigned int d = 0; d < space.dim; ++d)
          starts[d] = face_nodes(space.dim, degree, 2 * d);
        return starts;
      });
  for (const std::size_t c : space.cells->in_fluid_and_layers())
  {
    const unsigned int degree = space.degree_of(c);
    const int *nodes = space.nodes_of(c);
    for (unsigned int d = 0, stride = 1; d < space.dim; ++d, stride *= degree + 1)
      for (const unsigned int first : line_starts[degree][d])
      {
        const auto node_at = [&](const unsigned int i) { return nodes[first + i * stride]; };
        // Beside a cell of lower degree, some of a line's nodes hang.
        free.clear();
        for (unsigned int i = 1; i < degree; ++i)
          if (const int node = node_at(i); node < space.owned_count && is_done[node] == 0 &&
                                           is_fixed[node] == 0. && !space.is_hanging(node))
            free.push_back(i);
        if (free.empty() || is_claimed[node_at(free[0])] != 0)
          continue;
        const auto value = [&](const unsigned int i)
        { return top_mode(free.size() + 1, lobatto_nodes(degree)[i]); };
        for (const unsigned int i : free)
        {
          lines.modes[d][node_at(i)] = lines.count;
          lines.weights[d][node_at(i)] = value(i);
        }
        is_claimed[node_at(free[free.size() / 2])] = 1;
        ++lines.count;
      }
    std::for_each_n(nodes, space.node_count_of(c), [&](const int node) { is_done[node] = 1; });
  }
  return lines;
}
} // namespace

TopModes::TopModes(std::shared_ptr<const Space> given_space, const std::vector<double> &is_fixed,
                   const bool has_phase)
    : space(std::move(given_space)), has_phase(has_phase)
{
  const Layout layout = number_modes(is_fixed);
  owned_count = layout.owned;
  targets.assign(layout.local_count(), none);
  matrix.emplace(layout);
}

Layout TopModes::number_modes(const std::vector<double> &is_fixed)
{
  Lines lines = find_owned_lines(*space, is_fixed);
  Layout layout = Layout::of_owned(space->communicator, lines.count);
  std::map<int, int> ghosts;
  for (unsigned int d = 0; d < space->dim; ++d)
  {
    std::vector<double> &numbers = lines.modes[d];
    for (double &number : numbers)
      number += number == none ? 0 : layout.first;
    space->update_ghosts(numbers);
    space->update_ghosts(lines.weights[d]);
    for (int node = 0; node < space->node_count; ++node)
      if (numbers[node] != none && node < space->owned_count)
        numbers[node] -= layout.first;
      else if (const auto global = static_cast<int>(numbers[node]); global != none)
      {
        const auto [entry, is_new] = ghosts.emplace(global, layout.local_count());
        if (is_new)
          layout.ghosts.push_back(global);
        numbers[node] = entry->second;
      }
  }

  const auto add_share = [&](const int mode, const double weight)
  {
    const auto first = modes.indices.begin() + static_cast<long>(modes.starts.back());
    const auto place = std::find(first, modes.indices.end(), mode) - modes.indices.begin();
    if (static_cast<std::size_t>(place) == weights.size())
    {
      modes.indices.push_back(mode);
      weights.push_back(0.);
    }
    weights[place] += weight;
  };
  for (int node = 0; node < space->node_count; ++node)
  {
    space->resolve(node,
                   [&](const int master, const double weight)
                   {
                     for (unsigned int d = 0; d < space->dim; ++d)
                       if (const auto mode = static_cast<int>(lines.modes[d][master]); mode != none)
                         add_share(mode, weight * lines.weights[d][master]);
                   });
    modes.end_list();
  }
  return layout;
}

void TopModes::add(LocalSystem &local, const double damping)
{
  local_modes.clear();
  shares.clear();
  for (std::size_t i = 0; i < local.values.size(); ++i)
    for (std::size_t m = modes.starts[local.values[i].node];
         m < modes.starts[local.values[i].node + 1]; ++m)
    {
      int &target = targets[modes.indices[m]];
      if (target == none)
      {
        target = static_cast<int>(local_modes.size());
        local_modes.push_back(modes.indices[m]);
      }
      shares.push_back({i, static_cast<std::size_t>(target), weights[m]});
    }
  for (const int mode : local_modes)
    targets[mode] = none;
  project(local.by_amplitude, shares, local.values.size(), local_modes.size());
  for (std::size_t i = 0; i < local.by_amplitude.size(); i += local_modes.size() + 1)
    local.by_amplitude[i] += diagonal_shift * local.by_amplitude[i] +
                             Complex(0., damping * std::abs(local.by_amplitude[i]));
  const bool is_lean =
      space->dim == 3 && (!has_phase || local.values.size() <= nodes_of_cubic_cell);
  matrix->add(local_modes, local.by_amplitude.data(), is_lean ? drop_in_space : usual_drop);
}

void TopModes::factorise(const std::vector<double> &carrier)
{
  matrix->finish();
  const Subdomain subdomain(matrix->columns(), matrix->rows(), 1);
  overlap = subdomain.overlap();
  // A mode arrives when its nodes do, in the mean.
  Vector sums(owned_count);
  double range = 0.;
  for (int node = 0; node < space->owned_count; ++node)
    for (const int *mode = modes.begin(node); mode != modes.end(node) && !space->is_hanging(node);
         ++mode)
    {
      sums[*mode] += Complex(-carrier[node], 1.);
      range = std::max(range, std::abs(carrier[node]));
    }
  range = space->communicator.max(range);
  overlap->extend(sums);
  std::vector<double> arrival(sums.size());
  for (std::size_t mode = 0; mode < sums.size() && range > 0.; ++mode)
    arrival[mode] =
        std::round(sums[mode].real() / sums[mode].imag() / (arrival_resolution * range));
  space->communicator.fail_together([&] { factors.emplace(subdomain.rows(), arrival, 0.); });
  matrix.reset();
}

Vector TopModes::solve(const Vector &residual, const Sense sense) const
{
  const auto for_shares = [&](const auto &visit)
  {
    for (int node = 0; node < space->owned_count; ++node)
      if (!space->is_hanging(node))
        for (std::size_t m = modes.starts[node]; m < modes.starts[node + 1]; ++m)
          visit(node, modes.indices[m], weights[m]);
  };
  Vector values(owned_count);
  for_shares([&](const int node, const int mode, const double weight)
             { values[mode] += weight * residual[node]; });
  overlap->extend(values);
  factors->solve(values, sense);
  Vector correction(space->node_count);
  for_shares([&](const int node, const int mode, const double weight)
             { correction[node] += weight * values[mode]; });
  space->make_continuous(correction);
  return correction;
}
} // namespace amphase
