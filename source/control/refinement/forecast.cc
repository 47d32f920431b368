#include "control/refinement/forecast.h"

#include "discretization/solver_choice.h"

#include <cmath>

namespace amphase
{
namespace
{
/// The factor on the squared error in one split.
double gain_of(const unsigned int degree)
{
  return 0.25 / static_cast<double>(1U << 2 * degree);
}

constexpr int most_splits = 12;
/// The fall of a few modes says little about those far above them.
constexpr unsigned int most_degrees_added = 3;
/// Merging needs a wide margin, or cells would be split and merged by turns.
constexpr double margin_to_merge = 0.02;
/// Of a cell's error. With more, a higher degree does not speed its splits up.
constexpr double largest_unseen_share = 0.5;
/// A common degree rises only for a cost below this share, or an error where the room is short.
constexpr double worth_a_degree = 0.8;
/// A miss costs a whole cycle. So a mesh that would grow by less than this is made for a lower
/// error, down to this share of the squared target.
constexpr double least_growth = 1.2;
constexpr double least_share_of_target = 0.05;

/// In squared targets for the cost of one cell: prices at which every cell is split all the way,
/// and none. They are found to within a factor that changes the cost by about a percent.
constexpr double lowest_price = 1e-16;
constexpr double highest_price = 1e10;
constexpr double price_resolution = 1.05;
} // namespace

Forecast::Forecast(const Discretization &discretization)
    : discretization(discretization), dim(discretization.problem()->dim), children(1U << dim),
      highest_degree(highest_chosen_degree(dim, discretization.plan().formulation)),
      costs(dim, discretization.plan().formulation)
{
}

double Forecast::reduction(const double ratio, const unsigned int degree)
{
  return std::pow(ratio, -2. * (degree + 1.));
}

Forecast::Patch Forecast::patch_of(const Estimate &estimate, const std::size_t c,
                                   const double squared_error) const
{
  const Cell &cell = discretization.cells()[c];
  const Surplus &surplus = estimate.surplus[c];
  const double margin = largest_unseen_share * surplus.total();
  const bool is_rough = surplus.corner || estimate.share_of_features(c) > margin;
  Patch patch{squared_error, cell.degree};
  if (adapts_degrees(discretization.input().settings))
    patch.rise =
        discretization.plan().formulation == Formulation::pressure || cell.zone == Zone::solid
            ? Patch::Rise::alone
            : Patch::Rise::together;
  patch.decay = is_rough ? 1. : surplus.decay;
  if (is_rough || surplus.unseen > margin)
    patch.highest_order = cell.degree;
  patch.level = cell.key.level;
  return patch;
}

Forecast::Step Forecast::step_at_degree(const Patch &patch, const unsigned int degree,
                                        const double price) const
{
  const double gain = gain_of(std::min(degree, patch.highest_order));
  const double nodes = degree * degree * (dim == 3 ? degree : 1);
  Step step{
      0, degree, patch.squared_error, {patch.cells * costs.of_cell(degree), patch.cells * nodes}};
  for (unsigned int added = patch.degree; added < degree; ++added)
    step.squared_error *= patch.decay;
  while (step.splits < most_splits &&
         step.squared_error * (1. - gain) > price * step.size.cost * (children - 1.))
  {
    ++step.splits;
    step.squared_error *= gain;
    step.size = {children * step.size.cost, children * step.size.nodes};
  }
  return step;
}

Forecast::Step Forecast::step(const Patch &patch, const Terms &terms) const
{
  const double price = terms.price;
  const auto burden = [&](const Step &step) { return step.squared_error + price * step.size.cost; };
  Step best = step_at_degree(
      patch, std::max(patch.degree, patch.rise == Patch::Rise::together ? terms.common_degree : 0),
      price);
  const unsigned int highest = patch.rise == Patch::Rise::alone
                                   ? std::min(highest_degree, patch.degree + most_degrees_added)
                                   : 0;
  for (unsigned int degree = patch.degree + 1;
       degree <= highest && price * patch.cells * costs.of_cell(degree) < burden(best); ++degree)
    if (const Step raised = step_at_degree(patch, degree, price); burden(raised) < burden(best))
      best = raised;
  if (patch.level > 0 && patch.squared_error / gain_of(patch.degree) <
                             margin_to_merge * price * best.size.cost * (1. - 1. / children))
    best.splits = -1;
  return best;
}

Forecast::Step Forecast::outcome(const std::vector<Patch> &patches, const Terms &terms) const
{
  std::vector<double> sums(3);
  for (const Patch &patch : patches)
  {
    const Step next = step(patch, terms);
    sums[0] += next.squared_error;
    sums[1] += next.size.cost;
    sums[2] += next.size.nodes;
  }
  discretization.input().communicator.sum(sums);
  return {0, 0, sums[0], {sums[1], sums[2]}};
}

double Forecast::price(const std::vector<Patch> &patches, const unsigned int common_degree,
                       const double squared_error, const double most_nodes) const
{
  const double least_cost = least_growth * outcome(patches, {HUGE_VAL}).size.cost;
  double low = lowest_price * squared_error / costs.of_cell(2);
  double high = highest_price * squared_error / costs.of_cell(2);
  bool is_capped = false;
  while (high > price_resolution * low)
  {
    const double middle = std::sqrt(low * high);
    const Step all = outcome(patches, {middle, common_degree});
    const bool is_too_large = all.size.nodes > most_nodes;
    const bool is_too_fine =
        is_too_large ||
        all.squared_error <=
            (all.size.cost < least_cost ? least_share_of_target : 1.) * squared_error;
    (is_too_fine ? low : high) = middle;
    is_capped = is_too_fine ? is_too_large : is_capped;
  }
  return is_capped ? high : low;
}

Forecast::Terms Forecast::terms(const std::vector<Patch> &patches, const double squared_error,
                                const double most_nodes) const
{
  double present = 0.;
  for (const Patch &patch : patches)
    if (patch.rise == Patch::Rise::together)
      present = std::max<double>(present, patch.degree);
  const auto lowest = static_cast<unsigned int>(discretization.input().communicator.max(present));
  const unsigned int highest =
      lowest > 0 ? std::min(highest_degree, lowest + most_degrees_added) : 0;

  Terms best{price(patches, lowest, squared_error, most_nodes), lowest};
  Step reached = outcome(patches, best);
  for (unsigned int degree = lowest + 1; degree <= highest; ++degree)
  {
    const Terms raised{price(patches, degree, squared_error, most_nodes), degree};
    const Step all = outcome(patches, raised);
    const bool is_better = reached.squared_error > squared_error
                               ? all.squared_error < worth_a_degree * reached.squared_error
                               : all.squared_error <= squared_error &&
                                     all.size.cost < worth_a_degree * reached.size.cost;
    if (is_better && all.size.nodes <= most_nodes)
    {
      best = raised;
      reached = all;
    }
  }
  return best;
}

MeshSize Forecast::size(const std::vector<Patch> &patches, const Terms &terms) const
{
  MeshSize size = outcome(patches, terms).size;
  const auto cells = static_cast<double>(discretization.mesh().total_cell_count());
  if (first_method(discretization, cells) != LinearSolver::Method::multigrid_with_ilu)
    size.cost += costs.of_factors(size.nodes);
  return size;
}

MeshSize Forecast::present_size() const
{
  std::vector<Patch> patches;
  for (const Cell &cell : discretization.cells())
    patches.push_back({0., cell.degree});
  return size(patches, {HUGE_VAL});
}
} // namespace amphase
