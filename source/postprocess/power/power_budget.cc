#include "postprocess/power/power_budget.h"

#include <algorithm>
#include <cmath>

namespace amphase::postprocess
{
namespace
{
/// A lower floor shows smaller faults, and more of the noise in a reactive flow.
constexpr double apparent_floor = 0.1;
/// From this ratio of apparent to mean power on, the sinks know the mean better than the sources.
constexpr double reactive_ratio = 2.;
/// Errors at the corners of a `pressure` boundary stay well below this.
constexpr double gross_imbalance = 0.5;

/// The losses round a point source are too sharply peaked for the quadrature.
bool has_rough_sinks(const PowerBudget &budget)
{
  return budget.points.apparent > 0. && budget.in_fluids != 0.;
}

double share_of_scale(const double power, const PowerBudget &budget)
{
  const Supply in = budget.total_in();
  const double scale =
      std::max({std::abs(in.power), std::abs(budget.total_out()), apparent_floor * in.apparent});
  if (scale == 0.)
    return budget.is_moving ? 1. : 0.;
  return power / scale;
}
} // namespace

Supply PowerBudget::total_in() const
{
  Supply total = extinction.value_or(Supply());
  const auto add = [&](const Supply &supply)
  {
    total.power += supply.power;
    total.apparent += supply.apparent;
  };
  add(points);
  add(solids);
  for (const auto &entry : boundaries)
    add(entry.second);
  return total;
}

double PowerBudget::total_out() const
{
  return outgoing + walls + in_fluids + in_solids + through_solids;
}

std::optional<double> PowerBudget::imbalance() const
{
  if (!extinction)
    return {};
  const double in = total_in().power;
  const double out = total_out();
  return share_of_scale(out < 0. ? std::min(-std::abs(in), out) : in - out, *this);
}

bool PowerBudget::is_grossly_off() const
{
  // An incident wave, too, may die out between the points of a cell's quadrature. Negative powers
  // that agree are the fault of a material's law, not of the solution.
  if (!extinction || has_rough_sinks(*this) || (extinction->apparent > 0. && in_fluids != 0.))
    return false;
  return std::abs(share_of_scale(total_in().power - total_out(), *this)) > gross_imbalance;
}

PowerBudget PowerBudget::settled() const
{
  PowerBudget result = *this;
  const Supply in = total_in();
  const double out = total_out();
  if (!extinction)
    result.extinction = Supply{out - in.power, 0.};
  else if (!has_rough_sinks(*this) &&
           in.apparent > reactive_ratio * std::max(std::abs(in.power), std::abs(out)))
  {
    // In this order, a single supply gets exactly `out`, however small that is beside its own.
    const auto settle = [&](Supply &supply)
    {
      const double share = supply.apparent / in.apparent;
      supply.power = (supply.power - share * in.power) + share * out;
    };
    settle(*result.extinction);
    settle(result.points);
    settle(result.solids);
    for (auto &entry : result.boundaries)
      settle(entry.second);
  }
  return result;
}

double PowerBudget::input() const
{
  double sum = points.power;
  for (const auto &entry : boundaries)
    sum += entry.second.power;
  return sum;
}

double PowerBudget::radiated() const
{
  // The tolerance is for the pressure over the whole domain, and so for the power that reaches the
  // sinks. At a source the pressure may be far less accurate, and mostly reactive.
  if (has_rough_sinks(*this))
    return input() + std::max(0., solids.power - in_solids - through_solids);
  return outgoing + walls + in_fluids + std::max(0., in_solids + through_solids - solids.power);
}
} // namespace amphase::postprocess
