#include "postprocess/report/figures.h"

#include "base/text.h"
#include "postprocess/acoustics.h"
#include "postprocess/errors/error_bars.h"
#include "postprocess/report/curves.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <iterator>
#include <limits>

namespace amphase::postprocess
{
namespace
{
/// Between one step of the angle and two, so that a single direction left out shows.
constexpr double gap_in_steps = 1.5;

Axis frequency_axis()
{
  return {"Frequency (Hz)", true};
}

Level level_in(const Table &table, const std::size_t row)
{
  return with_error_db(entry_of(table, row, "spl_db"), entry_of(table, row, error_column));
}

Curve over_frequency(const SortedResults &sweep, const std::string &name,
                     const std::function<Level(const FrequencyResult &)> &level_of)
{
  Curve curve{name, {}, {}};
  for (const FrequencyResult *result : sweep)
    add_point(curve, result->report.frequency, level_of(*result));
  return curve;
}

/// Of the summary's `stem`_db and `stem`_error_db.
Curve level_curve(const SortedResults &sweep, const std::string &stem)
{
  return over_frequency(sweep, load_name(*sweep[0]),
                        [&](const FrequencyResult &result) {
                          return with_error_db(value_of(result, stem + "_db"),
                                               value_of(result, stem + "_error_db"));
                        });
}

Level power_level(const FrequencyResult &result)
{
  const double power = value_of(result, "radiated_power");
  return with_relative_error(10. * std::log10(power / reference_power),
                             value_of(result, "radiated_power_error") / power, 10.);
}

Curve probe_curve(const SortedResults &sweep, const std::size_t probe)
{
  return over_frequency(sweep,
                        load_number(*sweep[0]) > 0 ? load_name(*sweep[0])
                                                   : "probe " + std::to_string(probe + 1),
                        [&](const FrequencyResult &result)
                        {
                          const Table *table = find_table(result, "probes");
                          return table != nullptr ? level_in(*table, probe) : Level();
                        });
}

std::string response_chart(const std::string &caption, const std::string &unit,
                           std::vector<Curve> curves)
{
  const auto is_blank = [](const Curve &curve) {
    return std::none_of(curve.y.begin(), curve.y.end(), [](double y) { return std::isfinite(y); });
  };
  curves.erase(std::remove_if(curves.begin(), curves.end(), is_blank), curves.end());
  return curves.empty() ? "" : line_chart(caption, frequency_axis(), {unit}, curves);
}

/// The levels in one plane, relative to the highest.
Curve polar_curve(const FrequencyResult &result, const double plane)
{
  Curve curve{run_name(result), {}, {}};
  const Table &table = result.tables.at("polars");
  const std::vector<double> planes = column_of(table, "plane");
  const std::vector<double> angles = column_of(table, "angle");
  double top = std::numeric_limits<double>::lowest();
  for (std::size_t i = 0; i < planes.size(); ++i)
    if (planes[i] == plane)
    {
      add_point(curve, angles[i], level_in(table, i));
      top = std::max(top, curve.y.back());
    }
  for (double &level : curve.y)
    level -= top;
  return curve;
}

double smallest_step(const std::vector<double> &angles)
{
  double step = 360.;
  for (std::size_t i = 1; i < angles.size(); ++i)
    step = std::min(step, angles[i] - angles[i - 1]);
  return step;
}

/// So that no line is drawn across directions that were left out.
Curve with_gaps(const Curve &curve)
{
  const double step = smallest_step(curve.x);
  Curve broken{curve.name, {}, {}};
  for (std::size_t i = 0; i < curve.x.size(); ++i)
  {
    if (i > 0 && curve.x[i] - curve.x[i - 1] > gap_in_steps * step)
      add_point(broken, no_value, {});
    add_point(broken, curve.x[i], {curve.y[i], curve.below[i], curve.above[i]});
  }
  return broken;
}

/// Between the curve's angles; nan across a gap.
double level_at(const Curve &curve, const double angle)
{
  for (std::size_t i = 1; i < curve.x.size(); ++i)
    if (curve.x[i - 1] <= angle && angle <= curve.x[i])
      return curve.y[i - 1] + (curve.y[i] - curve.y[i - 1]) * (angle - curve.x[i - 1]) /
                                  (curve.x[i] - curve.x[i - 1]);
  return no_value;
}

struct AngleMap
{
  std::string caption;
  std::function<Curve(const FrequencyResult &)> curve_of;

  /// In decibels. A wider range shows weaker lobes, with less contrast in the beam.
  double top;
  double range;
};

/// Each column of pixels shows the nearest frequency that was solved.
std::string angle_map(const SortedResults &sweep, const AngleMap &map)
{
  const Curve first = map.curve_of(*sweep.front());
  const Axis x{"Frequency (Hz)", true, sweep.front()->report.frequency,
               sweep.back()->report.frequency};
  if (first.x.size() < 2 || !(x.upper > x.lower))
    return {};
  const Axis y{"Angle (°)", false, first.x.front(), first.x.back()};

  Image image{420, 300, {}, {}};
  image.shades.resize(std::size_t{image.width} * image.height);
  std::size_t nearest = 0;
  for (unsigned int column = 0; column < image.width; ++column)
  {
    const auto gap = [&](const std::size_t i)
    { return std::abs(x.fraction(sweep[i]->report.frequency) - (column + 0.5) / image.width); };
    while (nearest + 1 < sweep.size() && gap(nearest + 1) <= gap(nearest))
      ++nearest;
    const Curve curve = map.curve_of(*sweep[nearest]);
    for (std::size_t row = 0; row < image.height; ++row)
    {
      const double angle =
          y.upper - (y.upper - y.lower) * (static_cast<double>(row) + 0.5) / image.height;
      image.shades[row * image.width + column] =
          shade_of(level_at(curve, angle), map.top, map.range);
    }
  }
  return image_chart(map.caption, to_png(image), {{420., 300.}}, x, y,
                     {"dB", false, map.top - map.range, map.top});
}

SortedResults with_table(const SortedResults &sweep, const std::string &name)
{
  SortedResults chosen;
  std::copy_if(sweep.begin(), sweep.end(), std::back_inserter(chosen),
               [&](const FrequencyResult *result) { return result->tables.count(name) > 0; });
  return chosen;
}

/// By ascending angle.
Curve echo_curve(const FrequencyResult &result)
{
  const Table &table = result.tables.at("backscatter");
  std::map<double, Level> levels;
  for (std::size_t row = 0; row < row_count(table); ++row)
    levels[entry_of(table, row, "angle")] = with_error_db(
        entry_of(table, row, "target_strength_db"), entry_of(table, row, error_column));
  Curve curve{run_name(result), {}, {}};
  for (const auto &[angle, level] : levels)
    add_point(curve, angle, level);
  return curve;
}

/// A curve for each load, on as many charts as that takes.
std::string load_charts(const std::vector<SortedResults> &sweeps, const std::string &caption,
                        const std::string &unit,
                        const std::function<Curve(const SortedResults &)> &curve_of)
{
  std::string figures;
  for (std::size_t first = 0; first < sweeps.size(); first += most_curves)
  {
    std::vector<Curve> curves;
    for (std::size_t load = first; load < std::min(sweeps.size(), first + most_curves); ++load)
      curves.push_back(curve_of(sweeps[load]));
    figures += response_chart(caption, unit, curves);
  }
  return figures;
}

std::string probe_figures(const std::vector<SortedResults> &sweeps)
{
  std::string figures;
  std::vector<Curve> probes;
  for (std::size_t probe = 0; probe < most_curves; ++probe)
    if (load_number(*sweeps[0][0]) > 0)
      figures +=
          load_charts(sweeps, "Pressure level at probe " + std::to_string(probe + 1) + ".", "dB",
                      [probe](const SortedResults &sweep) { return probe_curve(sweep, probe); });
    else
      probes.push_back(probe_curve(sweeps[0], probe));
  return figures + response_chart("Pressure level.", "dB", probes);
}

std::string polar_figures(const SortedResults &results)
{
  constexpr double map_range = 30.;
  std::string figures;
  const bool has_two_planes = !results.empty() && !polar_curve(*results[0], 90.).x.empty();
  for (int plane = 0; !results.empty() && plane <= (has_two_planes ? 90 : 0); plane += 90)
  {
    const std::string where = has_two_planes ? " in plane " + std::to_string(plane) : "";
    const std::string whose = load_number(*results[0]) > 0 ? " of " + load_name(*results[0]) : "";
    const auto curve_of = [plane](const FrequencyResult &result)
    { return with_gaps(polar_curve(result, plane)); };
    std::vector<Curve> curves;
    for (const FrequencyResult *result : spread_over(results, most_curves))
      curves.push_back(curve_of(*result));
    figures += polar_chart("Polars" + where + ", re their highest level.", curves);
    figures += angle_map(results, {std::string("Directivity map")
                                       .append(whose)
                                       .append(where)
                                       .append(", re the highest level at each frequency."),
                                   curve_of, 0., map_range});
  }
  return figures;
}
} // namespace

SortedResults spread_over(const SortedResults &sweep, const std::size_t count)
{
  assert(count >= 2);
  if (sweep.size() <= count)
    return sweep;
  SortedResults chosen;
  for (std::size_t i = 0; i < count; ++i)
    chosen.push_back(sweep[i * (sweep.size() - 1) / (count - 1)]);
  return chosen;
}

std::string field_figure(const Picture &picture, const Field::Description &description,
                         std::string caption)
{
  const auto name = [](const unsigned int d) { return std::string(1, "xyz"[d]); };
  const auto axis = [&](const unsigned int d) {
    return Axis{name(d) + " (m)", false, picture.extent.lower[d], picture.extent.upper[d]};
  };

  if (description.dimension == Dimension::spatial)
  {
    const unsigned int normal = 3 - picture.axes[0] - picture.axes[1];
    const double size = picture.extent.upper[normal] - picture.extent.lower[normal];
    caption += ", at " + name(normal) + " = " +
               format_number(std::abs(picture.offset) < 1e-5 * size ? 0. : picture.offset, 3) +
               " m";
  }
  return image_chart(caption + ".", to_png(picture.image),
                     {{1. * picture.image.width, 1. * picture.image.height}}, axis(picture.axes[0]),
                     axis(picture.axes[1]),
                     {"dB", false, picture.top - picture.range, picture.top});
}

std::string convergence_figures(const SortedResults &sweep)
{
  std::vector<Curve> curves;
  for (const FrequencyResult *result : spread_over(sweep, most_curves))
  {
    Curve &curve = curves.emplace_back(Curve{run_name(*result), {}, {}});
    for (const Cycle &cycle : result->report.cycles)
    {
      curve.x.push_back(static_cast<double>(cycle.unknowns));
      curve.y.push_back(100. * cycle.estimated_error);
    }
  }
  return line_chart("Each mesh that was solved.", {"Unknowns", true}, {"Estimated error (%)", true},
                    curves);
}

std::string response_figures(const std::vector<SortedResults> &sweeps)
{
  if (sweeps[0].size() < 2)
    return {};
  const auto of_values = [](const std::function<Level(const FrequencyResult &)> &level_of)
  {
    return [level_of](const SortedResults &sweep)
    { return over_frequency(sweep, load_name(*sweep[0]), level_of); };
  };
  const auto of_levels = [](const char *stem)
  { return [stem](const SortedResults &sweep) { return level_curve(sweep, stem); }; };
  return load_charts(sweeps, "Transmission loss.", "dB", of_levels("transmission_loss")) +
         load_charts(sweeps, "Radiated power.", "dB re 1 pW", of_values(power_level)) +
         probe_figures(sweeps) +
         load_charts(sweeps, "Target strength.", "dB", of_levels("target_strength")) +
         load_charts(sweeps, "Directivity index.", "dB", of_levels("directivity_index")) +
         load_charts(sweeps, "Beamwidth at −6 dB.", "Degrees",
                     of_values([](const FrequencyResult &result)
                               { return Level{value_of(result, "beamwidth")}; }));
}

std::string directivity_figures(const std::vector<SortedResults> &sweeps)
{
  // At one frequency the loads share a chart, and otherwise each has its own.
  SortedResults lone;
  std::string figures;
  for (const SortedResults &sweep : sweeps)
    if (sweep.size() == 1)
      lone.push_back(sweep[0]);
    else
      figures += polar_figures(with_table(sweep, "polars"));
  return figures + polar_figures(with_table(lone, "polars"));
}

std::string backscatter_figures(const SortedResults &sweep)
{
  constexpr double map_range = 50.;
  const SortedResults with_echoes = with_table(sweep, "backscatter");
  if (with_echoes.empty())
    return {};
  double top = std::numeric_limits<double>::lowest();
  for (const FrequencyResult *result : with_echoes)
    for (const double level : echo_curve(*result).y)
      top = std::fmax(top, level);
  std::vector<Curve> curves;
  for (const FrequencyResult *result : spread_over(with_echoes, most_curves))
    curves.push_back(echo_curve(*result));
  return line_chart("Target strength against aspect.", {"Aspect angle (°)"}, {"dB"}, curves) +
         angle_map(with_echoes,
                   {"Target strength against frequency and aspect.", echo_curve, top, map_range});
}
} // namespace amphase::postprocess
