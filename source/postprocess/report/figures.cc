#include "postprocess/report/figures.h"

#include "base/text.h"
#include "postprocess/acoustics.h"
#include "postprocess/report/charts.h"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <limits>

namespace amphase::postprocess
{
namespace
{
/// As many as there are colours.
constexpr std::size_t most_curves = 6;
/// Between one step of the angle and two, so that a single direction left out shows.
constexpr double gap_in_steps = 1.5;

Axis frequency_axis()
{
  return {"Frequency (Hz)", true};
}

template <typename Value>
Curve over_frequency(const SortedResults &sweep, const std::string &name, const Value &value_of)
{
  Curve curve{name, {}, {}};
  for (const FrequencyResult *result : sweep)
  {
    curve.x.push_back(result->report.frequency);
    curve.y.push_back(value_of(*result));
  }
  return curve;
}

Curve summary_curve(const SortedResults &sweep, const std::string &key)
{
  return over_frequency(sweep, "",
                        [&](const FrequencyResult &result)
                        {
                          const auto found = result.values.find(key);
                          return found == result.values.end() ? no_value : found->second;
                        });
}

Curve probe_curve(const SortedResults &sweep, const std::size_t probe)
{
  return over_frequency(
      sweep, "probe " + std::to_string(probe + 1),
      [&](const FrequencyResult &result)
      {
        const Table *table = find_table(result, "probes");
        if (table == nullptr || probe >= row_count(*table))
          return no_value;
        const auto &columns = table->columns;
        return table
            ->values[probe * columns.size() +
                     (std::find(columns.begin(), columns.end(), "spl_db") - columns.begin())];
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
  Curve curve{format_hertz(result.report.frequency), {}, {}};
  const Table &table = result.tables.at("polars");
  const std::vector<double> planes = column_of(table, "plane");
  const std::vector<double> angles = column_of(table, "angle");
  const std::vector<double> levels = column_of(table, "spl_db");
  double top = std::numeric_limits<double>::lowest();
  for (std::size_t i = 0; i < planes.size(); ++i)
    if (planes[i] == plane)
    {
      curve.x.push_back(angles[i]);
      curve.y.push_back(levels[i]);
      top = std::max(top, levels[i]);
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
    {
      broken.x.push_back(no_value);
      broken.y.push_back(no_value);
    }
    broken.x.push_back(curve.x[i]);
    broken.y.push_back(curve.y[i]);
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

/// Each column of pixels shows the nearest frequency that was solved.
std::string directivity_map(const SortedResults &sweep, const double plane,
                            const std::string &where)
{
  // In decibels. More shows weaker lobes, with less contrast in the beam.
  constexpr double range = 30.;
  const Curve first = polar_curve(*sweep.front(), plane);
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
    const Curve curve = with_gaps(polar_curve(*sweep[nearest], plane));
    for (std::size_t row = 0; row < image.height; ++row)
    {
      const double angle =
          y.upper - (y.upper - y.lower) * (static_cast<double>(row) + 0.5) / image.height;
      image.shades[row * image.width + column] = shade_of(level_at(curve, angle), 0., range);
    }
  }
  return image_chart("Directivity map" + where + ", re the highest level at each frequency.",
                     to_png(image), {{420., 300.}}, x, y, {"dB", false, -range, 0.});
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

std::string field_figure(const Picture &picture, const Field::Description &description)
{
  const auto name = [](const unsigned int d) { return std::string(1, "xyz"[d]); };
  const auto axis = [&](const unsigned int d) {
    return Axis{name(d) + " (m)", false, picture.extent.lower[d], picture.extent.upper[d]};
  };

  std::string caption = description.model.incident_wave ? "Level of the scattered field" : "Level";
  caption += " and mesh at " + format_hertz(description.frequency);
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
    Curve &curve = curves.emplace_back(Curve{format_hertz(result->report.frequency), {}, {}});
    for (const Cycle &cycle : result->report.cycles)
    {
      curve.x.push_back(static_cast<double>(cycle.unknowns));
      curve.y.push_back(100. * cycle.estimated_error);
    }
  }
  return line_chart("Each mesh that was solved.", {"Unknowns", true}, {"Estimated error (%)", true},
                    curves);
}

std::string response_figures(const SortedResults &sweep)
{
  if (sweep.size() < 2)
    return {};
  Curve power = summary_curve(sweep, "radiated_power");
  for (double &watts : power.y)
    watts = 10. * std::log10(watts / reference_power);
  std::vector<Curve> probes;
  for (std::size_t probe = 0; probe < most_curves; ++probe)
    probes.push_back(probe_curve(sweep, probe));

  return response_chart("Radiated power.", "dB re 1 pW", {power}) +
         response_chart("Pressure level.", "dB", probes) +
         response_chart("Target strength.", "dB", {summary_curve(sweep, "target_strength_db")}) +
         response_chart("Directivity index.", "dB",
                        {summary_curve(sweep, "directivity_index_db")}) +
         response_chart("Beamwidth at −6 dB.", "Degrees", {summary_curve(sweep, "beamwidth")});
}

std::string directivity_figures(const SortedResults &sweep)
{
  SortedResults with_polars;
  std::copy_if(sweep.begin(), sweep.end(), std::back_inserter(with_polars),
               [](const FrequencyResult *result) { return result->tables.count("polars") > 0; });
  if (with_polars.empty())
    return {};

  std::string figures;
  const bool has_two_planes = !polar_curve(*with_polars[0], 90.).x.empty();
  for (int plane = 0; plane <= (has_two_planes ? 90 : 0); plane += 90)
  {
    const std::string where = has_two_planes ? " in plane " + std::to_string(plane) : "";
    std::vector<Curve> curves;
    for (const FrequencyResult *result : spread_over(with_polars, most_curves))
      curves.push_back(with_gaps(polar_curve(*result, plane)));
    figures += polar_chart("Polars" + where + ", re their highest level.", curves) +
               directivity_map(with_polars, plane, where);
  }
  return figures;
}
} // namespace amphase::postprocess
