#include "postprocess/report/range_figures.h"

#include "base/text.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/files/tables.h"
#include "postprocess/report/curves.h"
#include "postprocess/report/image.h"
#include "postprocess/sampling/arrivals.h"
#include "postprocess/sampling/transmission_loss.h"

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
/// In decibels. More shows quieter places, with less contrast elsewhere.
constexpr double map_range = 50.;
/// One point in so many may lie above the scale, so that the source does not take the contrast.
constexpr std::size_t one_in_above_scale = 100;
constexpr std::array<double, 2> map_size{{720., 260.}};

/// A curve for each height, if the probes lie in a few rows. The loss is drawn downward.
std::string probe_losses(const FrequencyResult &result, const Table &probes)
{
  std::map<double, std::map<double, Level>> rows;
  std::map<double, Level> all;
  for (std::size_t row = 0; row < row_count(probes); ++row)
  {
    const double x = entry_of(probes, row, "x");
    all[x] = rows[entry_of(probes, row, "y")][x] =
        with_error_db(-entry_of(probes, row, loss_column), entry_of(probes, row, error_column));
  }
  const bool has_rows = rows.size() <= most_curves && rows.size() < row_count(probes);
  if (all.size() < 2 || (!has_rows && all.size() < row_count(probes)))
    return {};
  std::vector<Curve> curves;
  for (const auto &[height, levels] : has_rows ? rows : decltype(rows){{0., all}})
  {
    Curve &curve =
        curves.emplace_back(Curve{has_rows ? "y = " + format_number(height) + " m" : "", {}, {}});
    for (const auto &[x, level] : levels)
      add_point(curve, x, level);
  }
  return line_chart("At the probes, " + run_name(result) + ".", {"x (m)"},
                    {"Minus the transmission loss (dB)"}, curves);
}

std::string loss_map(const FrequencyResult &result, const Table &grid)
{
  const std::vector<double> x = column_of(grid, "x");
  const std::vector<double> y = column_of(grid, "y");
  const auto width = static_cast<unsigned int>(std::count(y.begin(), y.end(), y[0]));
  Image image{width, static_cast<unsigned int>(x.size() / width), column_of(grid, loss_column), {}};
  std::vector<double> sorted;
  std::copy_if(image.shades.begin(), image.shades.end(), std::back_inserter(sorted),
               [](const double loss) { return std::isfinite(loss); });
  if (image.width < 2 || image.height < 2 || sorted.empty())
    return {};
  std::sort(sorted.begin(), sorted.end());
  const double top = -5. * std::floor(sorted[sorted.size() / one_in_above_scale] / 5.);
  for (double &shade : image.shades)
    shade = std::isfinite(shade) ? shade_of(-shade, top, map_range) : no_value;
  const double half_x = 0.5 * (x[1] - x[0]);
  const double half_y = 0.5 * (y[0] - y[width]);
  return image_chart("Minus the transmission loss, " + run_name(result) + ".", to_png(image),
                     map_size, {"x (m)", false, x.front() - half_x, x.back() + half_x},
                     {"y (m)", false, y.back() - half_y, y.front() + half_y},
                     {"dB", false, top - map_range, top});
}
} // namespace

std::string loss_figures(const FrequencyResult &result)
{
  const Table *grid = find_table(result, "loss grid");
  const Table *probes = find_table(result, "probes");
  if (grid == nullptr)
    return {};
  return loss_map(result, *grid) + (probes != nullptr ? probe_losses(result, *probes) : "");
}

std::string arrival_chart(const FrequencyResult &result)
{
  const Table *table = find_table(result, "arrivals");
  if (table == nullptr)
    return {};
  std::vector<Curve> curves;
  for (const auto &[key, number] : result.values)
    if (key.rfind(arrival_prefix, 0) == 0 && number <= most_curves)
    {
      curves.resize(std::max(curves.size(), static_cast<std::size_t>(number)));
      Curve &curve = curves[static_cast<std::size_t>(number) - 1];
      curve.name = key.substr(std::string(arrival_prefix).size());
      curve.is_joined = false;
      for (std::size_t row = 0; row < row_count(*table); ++row)
        if (entry_of(*table, row, "arrival") == number)
        {
          curve.x.push_back(1e3 * entry_of(*table, row, "travel_time"));
          curve.y.push_back(entry_of(*table, row, "spl_db"));
        }
    }
  return line_chart("The first arrivals at each probe, " + run_name(result) + ".",
                    {"Travel time (ms)"}, {"Level (dB)"}, curves);
}
} // namespace amphase::postprocess
