#include "postprocess/report/curves.h"

#include "postprocess/files/tables.h"

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// Of a value, where its band reaches silence. This lies below every chart.
constexpr double least_remainder = 1e-300;
} // namespace

Level with_relative_error(const double level, const double error, const double per_decade)
{
  return {level, -per_decade * std::log10(std::max(1. - error, least_remainder)),
          per_decade * std::log10(1. + error)};
}

Level with_error_db(const double level, const double error_db)
{
  return with_relative_error(level, std::pow(10., error_db / 20.) - 1., 20.);
}

void add_point(Curve &curve, const double x, const Level &level)
{
  curve.x.push_back(x);
  curve.y.push_back(level.value);
  curve.below.push_back(level.below);
  curve.above.push_back(level.above);
}

double value_of(const FrequencyResult &result, const std::string &key)
{
  const auto found = result.values.find(key);
  return found == result.values.end() ? no_value : found->second;
}

double entry_of(const Table &table, const std::size_t row, const std::string &column)
{
  const auto found = std::find(table.columns.begin(), table.columns.end(), column);
  return found == table.columns.end() || row >= row_count(table)
             ? no_value
             : table.values[row * table.columns.size() + (found - table.columns.begin())];
}

} // namespace amphase::postprocess
