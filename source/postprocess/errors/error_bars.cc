#include "postprocess/errors/error_bars.h"

#include "base/text.h"
#include "field/value_errors.h"
#include "postprocess/errors/goal_names.h"

#include <algorithm>
#include <cassert>

namespace amphase::postprocess
{
namespace
{
/// Single values scatter about the mean that the tolerance bounds. With less, most runs would warn.
constexpr double tolerances_without_warning = 3.;
/// Of an error to its value. It stands for infinity, which many readers of tables refuse.
constexpr double largest_ratio = 1e15;
} // namespace

double error_in_decibels(const double error, const double magnitude)
{
  return error == 0. ? 0. : 20. * std::log10(1. + std::min(error / magnitude, largest_ratio));
}

std::vector<double> errors_in_decibels(const UncertainValues &values)
{
  std::vector<double> levels(values.values.size());
  for (std::size_t i = 0; i < levels.size(); ++i)
    levels[i] = error_in_decibels(values.errors[i], std::abs(values.values[i]));
  return levels;
}

const Field *richer_field(const Field &field)
{
  return field.uncertainty() != nullptr ? field.uncertainty()->richer.get() : nullptr;
}

double error_of_figure(const Field &field, const double value, const double richer_value,
                       const double exponent)
{
  const Uncertainty *uncertainty = field.uncertainty();
  if (uncertainty == nullptr || !std::isfinite(richer_value))
    return std::abs(value);
  return std::hypot(uncertainty->safety * (value - richer_value),
                    exponent * value * uncertainty->shared_error,
                    exponent * value * uncertainty->lost_share);
}

void warn_of_large_errors(const Field &field, const UncertainValues &written,
                          const std::string &file, const Goal::Kind goal, SolveReport &report)
{
  assert(written.values.size() == written.errors.size());
  const Field::Description &about = field.description();
  if (about.goal == goal || field.uncertainty() == nullptr)
    return;
  const std::vector<double> scales = scales_of(written.values, about.dynamic_range);
  for (std::size_t i = 0; i < scales.size(); ++i)
    if (std::abs(written.values[i]) >= scales[i] &&
        written.errors[i] > tolerances_without_warning * about.tolerance * scales[i])
    {
      // Without figures, so that a sweep lists it once.
      report.warnings.push_back("Some values in " + file + " have an estimated error of over " +
                                format_number(tolerances_without_warning) +
                                " times the tolerance; see the column error_db. To apply the "
                                "tolerance to each of them, set `Refinement/Goal = " +
                                goal_name(goal) + "`.");
      return;
    }
}
} // namespace amphase::postprocess
