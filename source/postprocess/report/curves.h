#pragma once

#include "base/no_value.h"
#include "postprocess/report/charts.h"

#include <amphase/postprocess/postprocessor.h>

/// What the report's figures make their curves from.
namespace amphase::postprocess
{
/// As many as there are colours.
inline constexpr std::size_t most_curves = 6;

/// A level, and how far the truth may lie below and above it, all in decibels.
struct Level
{
  double value = no_value;
  double below = no_value;
  double above = no_value;
};

/// `per_decade` is 20 for an amplitude, and 10 for a power. A fall costs more decibels than a rise,
/// and an error as large as the value reaches silence.
Level with_relative_error(double level, double error, double per_decade);
Level with_error_db(double level, double error_db);

void add_point(Curve &curve, double x, const Level &level);

/// These two give nan for what a result lacks, as those of release 1.0 do their errors.
double value_of(const FrequencyResult &result, const std::string &key);
double entry_of(const Table &table, std::size_t row, const std::string &column);
} // namespace amphase::postprocess
