#pragma once

#include <amphase/postprocess/postprocessor.h>

/// The estimated errors of what is written.
namespace amphase::postprocess
{
/// A column of each table of pressures.
inline constexpr const char *error_column = "error_db";

/// Complex values and their absolute errors, one for one. Both are nan where there is no value.
struct UncertainValues
{
  std::vector<Complex> values;
  std::vector<double> errors;
};

/// 20 log₁₀(1 + error / magnitude). It is finite for silence too, and 0 if that is exact.
double error_in_decibels(double error, double magnitude);
std::vector<double> errors_in_decibels(const UncertainValues &values);

/// The field from which `error_of_figure` wants a figure's second value: the richer one, if any.
const Field *richer_field(const Field &field);

/// The absolute error of a figure that sums up the whole field, and goes with its pressure to the
/// power `exponent`. Without a finite `richer_value` it is as large as the value.
double error_of_figure(const Field &field, double value, double richer_value, double exponent);

/// Warns if the tolerance was not applied to these values of `file`, which are those of `goal`, and
/// some within the dynamic range miss it by far.
void warn_of_large_errors(const Field &field, const UncertainValues &written,
                          const std::string &file, Goal::Kind goal, SolveReport &report);
} // namespace amphase::postprocess
