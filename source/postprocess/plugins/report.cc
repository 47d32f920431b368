#include "base/output_file.h"
#include "base/text.h"
#include "postprocess/files/encoding.h"
#include "postprocess/report/curves.h"
#include "postprocess/report/figures.h"
#include "postprocess/report/range_figures.h"
#include "postprocess/sampling/arrivals.h"

#include <amphase/base/registry.h>

#include <algorithm>
#include <iterator>

namespace amphase::postprocess
{
namespace
{
/// Each adds an image to the page's size.
constexpr std::size_t most_pictures = 6;

constexpr const char *page_start = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2530; background: #fff;
  max-width: 1320px; margin: 0 auto; padding: 0 20px 40px }
h2 { border-bottom: 1px solid #d5dae0; margin-top: 1.5em }
figure { display: inline-block; vertical-align: top; max-width: 100%; margin: 0 12px 18px 0 }
figcaption { font-size: 13px; padding-left: 10px }
figcaption span { white-space: nowrap }
svg text { font-size: 12px; fill: #3a4654 }
.rule { stroke: #d5dae0; fill: none }
.band { fill-opacity: .2; stroke-opacity: .3; stroke-linejoin: round }
.good { color: #1b6b2f }
.bad { color: #b3261e; font-weight: 600 }
.table { overflow: auto; max-height: 30em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { text-align: right; padding: 3px 10px; border-bottom: 1px solid #e6e9ed }
td { white-space: nowrap }
th { position: sticky; top: 0; background: #f2f4f7 }
li { overflow-wrap: anywhere }
</style>
)";

std::string element(const std::string &tag, const std::string &text)
{
  return "<" + tag + ">" + escape_markup(text) + "</" + tag + ">";
}

std::string section(const std::string &title, const std::string &markup)
{
  return markup.empty() ? "" : element("h2", title) + "\n" + markup + "\n";
}

std::string noun_for(const SortedResults &sweep)
{
  if (load_number(*sweep[0]) > 0)
    return sweep.size() == 1 ? "run" : "runs";
  return sweep.size() == 1 ? "frequency" : "frequencies";
}

std::string verdict(const SortedResults &sweep)
{
  const auto failed =
      std::count_if(sweep.begin(), sweep.end(),
                    [](const FrequencyResult *result) { return !result->report.converged; });
  const std::string all = std::to_string(sweep.size()) + " " + noun_for(sweep);
  if (failed == 0)
    return "<p class='good'>" + all + " solved and converged.</p>\n";
  return "<p class='bad'>" + std::to_string(failed) + " of " + all +
         " did not converge or meet the tolerance.</p>\n";
}

/// A message that several frequencies share is listed once.
std::string warning_list(const SortedResults &sweep)
{
  std::map<std::string, SortedResults> senders;
  std::vector<std::string> messages;
  for (const FrequencyResult *result : sweep)
  {
    std::vector<std::string> own = result->report.warnings;
    if (!result->report.failure.empty())
      own.insert(own.begin(), result->report.failure);
    for (const std::string &message : own)
    {
      if (senders[message].empty())
        messages.push_back(message);
      senders[message].push_back(result);
    }
  }

  std::string items;
  for (const std::string &message : messages)
  {
    const SortedResults &from = senders[message];
    std::string when = run_name(*from.front());
    if (from.front() != from.back())
      when += " to " + run_name(*from.back()) + " (" + std::to_string(from.size()) + " " +
              noun_for(from) + ")";
    items += element("li", when.append(": ").append(message));
  }
  return items.empty() ? "" : "<ul>" + items + "</ul>";
}

/// The summary's values that get a column, with their headings.
std::vector<std::pair<std::string, std::string>> value_columns(const SortedResults &sweep,
                                                               const Dimension dimension)
{
  std::vector<std::pair<std::string, std::string>> columns{
      {"transmission_loss_db", "Transmission loss (dB)"},
      {"radiated_power", dimension == Dimension::planar ? "Power (W/m)" : "Power (W)"},
      {"whole_body_radiated_power", "Whole body's power"},
      {"power_imbalance", "Power imbalance"},
      {"directivity_index_db", "Directivity index (dB)"},
      {"whole_body_directivity_index_db", "Whole body's index (dB)"},
      {"beamwidth", "Beamwidth (°)"},
      {"target_strength_db", "Target strength (dB)"}};
  const auto is_unused = [&](const auto &column)
  {
    return std::none_of(sweep.begin(), sweep.end(),
                        [&](const FrequencyResult *result)
                        { return result->values.count(column.first) > 0; });
  };
  columns.erase(std::remove_if(columns.begin(), columns.end(), is_unused), columns.end());
  return columns;
}

/// With its error, if it has one.
std::string value_text(const FrequencyResult &result, const std::string &key)
{
  const auto value = result.values.find(key);
  if (value == result.values.end())
    return {};
  const std::size_t unit = key.rfind("_db");
  const auto error = result.values.find(
      unit == std::string::npos ? key + "_error" : key.substr(0, unit) + "_error_db");
  return format_number(value->second, 4) +
         (error == result.values.end() ? "" : " ± " + format_number(error->second, 2));
}

std::string result_table(const SortedResults &sweep, const Dimension dimension)
{
  const auto columns = value_columns(sweep, dimension);
  std::string rows = "<tr>";
  for (const char *heading :
       {load_number(*sweep[0]) > 0 ? "Frequency, load" : "Frequency", "Converged", "Formulation",
        "Degree", "Unknowns", "Error (%)", "Time (s)"})
    rows += element("th", heading);
  for (const auto &column : columns)
    rows += element("th", column.second);

  for (const FrequencyResult *result : sweep)
  {
    const SolveReport &report = result->report;
    rows += report.converged ? "</tr>\n<tr>" : "</tr>\n<tr class='bad'>";
    rows += element("td", run_name(*result)) + element("td", report.converged ? "yes" : "no");
    if (report.cycles.empty())
      continue;
    const Cycle &last = report.cycles.back();
    for (const std::string &cell :
         {name_of(last.formulation), std::to_string(last.degree), std::to_string(last.unknowns),
          format_number(100. * last.estimated_error, 3), format_number(report.seconds, 3)})
      rows += element("td", cell);
    for (const auto &column : columns)
      rows += element("td", value_text(*result, column.first));
  }
  return "<div class='table'><table>" + rows + "</tr></table></div>";
}

/// For a run of one frequency, which has no response curves.
std::string probe_table(const SortedResults &sweep)
{
  constexpr std::size_t most_rows = 200;
  const Table *probes = sweep.size() == 1 ? find_table(*sweep[0], "probes") : nullptr;
  if (probes == nullptr)
    return {};
  const std::size_t count = column_of(*probes, "x").size();
  std::string rows = "<tr>";
  for (const char *heading : {"Probe", "x (m)", "y (m)", "z (m)", "Level (dB)", "Error (dB)"})
    rows += element("th", heading);
  for (std::size_t row = 0; row < std::min(count, most_rows); ++row)
  {
    rows += "</tr>\n<tr>" + element("td", std::to_string(row + 1));
    for (const auto &[column, digits] :
         {std::pair("x", 6), {"y", 6}, {"z", 6}, {"spl_db", 5}, {"error_db", 2}})
      rows += element("td", format_number(entry_of(*probes, row, column), digits));
  }
  return "<div class='table'><table>" + rows + "</tr></table></div>" +
         (count > most_rows ? element("p", "The others are in probes.csv.") : "");
}

/// Those of at most `count` results.
std::string figures_of(const SortedResults &sweep, const std::size_t count,
                       const std::function<std::string(const FrequencyResult &)> &figure_of)
{
  std::string figures;
  for (const FrequencyResult *result : spread_over(sweep, count))
    figures += figure_of(*result);
  return figures;
}

std::string pictures(const SortedResults &sweep, const std::string &attachment,
                     const std::size_t count)
{
  SortedResults with_picture;
  std::copy_if(sweep.begin(), sweep.end(), std::back_inserter(with_picture),
               [&](const FrequencyResult *result)
               { return result->attachments.count(attachment) > 0; });
  return figures_of(with_picture, count,
                    [&](const FrequencyResult &result)
                    { return result.attachments.at(attachment); });
}

class Report : public Postprocessor
{
public:
  static void declare_parameters(ParameterSchema &schema)
  {
    schema.add("Report", "true", "Write report.html, which shows the whole run on one page.");
    schema.add("Report slice", "y",
               "`x`, `y` or `z`: in 3D, the coordinate that is constant in the report's pictures.");
  }

  Report(const ParameterSection &parameters, const Context &context)
      : directory(context.directory),
        title(context.case_name.empty() ? "amphase report"
                                        : context.case_name + ": amphase report"),
        reference_pressure(context.reference_pressure), dimension(context.dimension),
        is_wanted(parameters.boolean("Report")),
        slice_normal(parameters.choice("Report slice", {"x", "y", "z"})[0] - 'x')
  {
  }

  void evaluate(const Field &whole, std::size_t, FrequencyResult &result) const override
  {
    if (!is_wanted)
      return;
    const std::shared_ptr<const Field> cut = whole.section();
    const Field &field = cut ? *cut : whole;
    const auto draw =
        [&](const Field &shown, const std::string &attachment, const std::string &what)
    {
      const Picture picture = draw_picture(shown, slice_normal, reference_pressure);
      if (shown.description().communicator.is_root())
        result.attachments[attachment] +=
            field_figure(picture, shown.description(), what + " at " + run_name(result));
    };
    draw(field, "figure",
         field.description().model.incident_wave ? "Level of the scattered field and mesh"
                                                 : "Level and mesh");
    const std::vector<std::string> arrivals = field.arrival_names();
    for (std::size_t a = 0; a < std::min(arrivals.size(), most_pictures); ++a)
      draw(*arrival_of(field, a), "arrival figures",
           "Level of arrival " + std::to_string(a + 1) + ", " + arrivals[a] + ",");
    if (!arrivals.empty())
      result.attachments["arrival figures"] += arrival_chart(result);
  }

  void write(const Results &results) const override
  {
    if (!is_wanted || results.empty())
      return;
    const SortedResults sweep = by_frequency(results);
    write_file(
        directory + "/report.html",
        [&](std::ostream &page)
        {
          page << page_start << element("title", title) << "</head><body>\n"
               << element("h1", title) << verdict(sweep)
               << element("p", "Levels are of the rms pressure, re " +
                                   format_number(1e6 * reference_pressure) +
                                   " µPa. Shaded bands and figures after ± are estimated errors.")
               << section("Warnings", warning_list(sweep))
               << section("Transmission loss", figures_of(sweep, most_pictures, loss_figures))
               << section("Backscatter", backscatter_figures(sweep))
               << section("Frequency response", response_figures(by_load(results)))
               << section("Directivity", directivity_figures(by_load(results)))
               << section("Probes", probe_table(sweep))
               << section("Field and mesh", pictures(sweep, "figure", most_pictures))
               << section("Arrivals", pictures(sweep, "arrival figures", 2))
               << section("Results", result_table(sweep, dimension))
               << section("Convergence", convergence_figures(sweep)) << "</body></html>\n";
        });
  }

private:
  std::string directory;
  std::string title;
  double reference_pressure;
  Dimension dimension;
  bool is_wanted;
  unsigned int slice_normal;
};
} // namespace

AMPHASE_REGISTER(Postprocessor, Report, "report", "One self-contained web page about the run.");
} // namespace amphase::postprocess
