#include "control/refinement/forecast.h"

#include "base/tune.h"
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
/// Of a cell's error. With more, it is split at its present degree.
constexpr double largest_unseen_share = 0.5;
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
  const bool may_rise = adapts_degrees(discretization.input().settings) && !surplus.corner &&
                        surplus.unseen <= TUNE("UNSEEN", largest_unseen_share) * surplus.total();
  return {squared_error, cell.degree,
          may_rise ? std::optional(std::min(1., TUNE("DECAY", 1.) * surplus.decay)) : std::nullopt,
          1., cell.key.level};
}

Forecast::Step Forecast::step_at_degree(const Patch &patch, const unsigned int degree,
                                        const double squared_error, const double price) const
{
  const double gain = gain_of(degree);
  const double nodes = degree * degree * (dim == 3 ? degree : 1);
  Step step{0, degree, squared_error, {patch.cells * costs.of_cell(degree), patch.cells * nodes}};
  while (step.splits < most_splits &&
         step.squared_error * (1. - gain) > price * step.size.cost * (children - 1.))
  {
    ++step.splits;
    step.squared_error *= gain;
    step.size = {children * step.size.cost, children * step.size.nodes};
  }
  return step;
}

Forecast::Step Forecast::step(const Patch &patch, const double price) const
{
  const auto burden = [&](const Step &step) { return step.squared_error + price * step.size.cost; };
  Step best = step_at_degree(patch, patch.degree, patch.squared_error, price);
  const unsigned int highest =
      patch.decay ? std::min(highest_chosen_degree(dim, discretization.plan().formulation),
                             patch.degree + most_degrees_added)
                  : 0;
  double squared_error = patch.squared_error;
  for (unsigned int degree = patch.degree + 1;
       degree <= highest && price * patch.cells * costs.of_cell(degree) < burden(best); ++degree)
  {
    squared_error *= *patch.decay;
    if (const Step raised = step_at_degree(patch, degree, squared_error, price);
        burden(raised) < burden(best))
      best = raised;
  }
  if (patch.level > 0 && patch.squared_error / gain_of(patch.degree) <
                             margin_to_merge * price * best.size.cost * (1. - 1. / children))
    best.splits = -1;
  return best;
}

std::vector<double> Forecast::outcome(const std::vector<Patch> &patches, const double price) const
{
  std::vector<double> sums(3);
  for (const Patch &patch : patches)
  {
    const Step next = step(patch, price);
    sums[0] += next.squared_error;
    sums[1] += next.size.cost;
    sums[2] += next.size.nodes;
  }
  discretization.input().communicator.sum(sums);
  return sums;
}

double Forecast::price(const std::vector<Patch> &patches, const double squared_error,
                       const double most_nodes) const
{
  double low = lowest_price * squared_error / costs.of_cell(2);
  double high = highest_price * squared_error / costs.of_cell(2);
  double least_cost = 0.;
  for (const Patch &patch : patches)
    least_cost += TUNE("GROW", least_growth) * patch.cells * costs.of_cell(patch.degree);
  least_cost = discretization.input().communicator.sum(least_cost);
  bool is_capped = false;
  while (high > price_resolution * low)
  {
    const double middle = std::sqrt(low * high);
    const std::vector<double> sums = outcome(patches, middle);
    const bool is_too_fine =
        sums[0] <=
            (sums[1] < least_cost ? TUNE("LSH", least_share_of_target) : 1.) * squared_error ||
        sums[2] > most_nodes;
    (is_too_fine ? low : high) = middle;
    is_capped = is_too_fine ? sums[2] > most_nodes : is_capped;
  }
  return is_capped ? high : low;
}

MeshSize Forecast::size(const std::vector<Patch> &patches, const double price) const
{
  const std::vector<double> sums = outcome(patches, price);
  return {sums[1] + (is_solved_directly(discretization) ? costs.of_factors(sums[2]) : 0.), sums[2]};
}

MeshSize Forecast::present_size() const
{
  std::vector<Patch> patches;
  for (const Cell &cell : discretization.cells())
    patches.push_back({0., cell.degree, {}});
  return size(patches, 1.);
}
} // namespace amphase
