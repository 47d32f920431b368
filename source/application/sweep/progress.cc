#include "application/sweep/progress.h"

#include "base/text.h"
#include "postprocess/files/load_cases.h"

#include <algorithm>

namespace amphase
{
namespace
{
std::string plural_for(const FrequencyResult &result)
{
  return postprocess::load_number(result) > 0 ? "runs" : "frequencies";
}

/// Each warning once, with the frequencies that gave it; of very many, the first.
std::vector<std::string>
warning_lines(const std::map<std::size_t, const FrequencyResult *> &results)
{
  // More would push the result off the screen.
  constexpr std::size_t most = 10;
  std::map<std::string, std::vector<const FrequencyResult *>> frequencies;
  for (const auto &entry : results)
    for (const std::string &warning : entry.second->report.warnings)
      frequencies[warning].push_back(entry.second);
  std::vector<std::string> lines;
  for (const auto &[warning, where] : frequencies)
    if (lines.size() < most)
      lines.push_back("Warning at " +
                      (where.size() == 1
                           ? postprocess::run_name(*where[0])
                           : std::to_string(where.size()) + " " + plural_for(*where[0])) +
                      ": " + warning);
  if (frequencies.size() > most)
    lines.push_back("summary.json has " + std::to_string(frequencies.size() - most) +
                    " more warnings.");
  return lines;
}
} // namespace

std::string format_duration(const double seconds)
{
  const long whole = std::lround(seconds);
  if (whole < 100)
    return format_number(std::round(10. * seconds) / 10.) + " s";
  if (whole < 3600)
    return std::to_string(whole / 60) + " min " + std::to_string(whole % 60) + " s";
  return std::to_string(whole / 3600) + " h " + std::to_string(whole / 60 % 60) + " min";
}

std::string outcome_of(const FrequencyResult &result)
{
  const SolveReport &report = result.report;
  std::string line =
      postprocess::run_name(result) + ": " + (report.converged ? "solved" : "NOT CONVERGED");
  if (!report.cycles.empty())
  {
    const Cycle &last = report.cycles.back();
    line += ", estimated error " + format_percent(last.estimated_error) + ", " +
            name_of(last.formulation) + ", " + std::to_string(last.unknowns) + " unknowns, " +
            format_duration(report.seconds);
  }
  if (report.cross_check_difference)
    line += ", differs by " + format_percent(*report.cross_check_difference) + " from the " +
            name_of(report.cross_check_formulation) + " formulation";
  return line + "." + (report.converged ? "" : " " + report.failure);
}

std::vector<std::string>
closing_lines(const std::map<std::size_t, const FrequencyResult *> &results, const double tolerance,
              const double seconds, const std::string &directory)
{
  std::vector<std::string> lines = warning_lines(results);
  std::size_t converged = 0;
  double largest_error = 0.;
  for (const auto &entry : results)
  {
    const SolveReport &report = entry.second->report;
    converged += report.converged ? 1 : 0;
    if (report.converged)
      largest_error = std::max(largest_error, report.cycles.back().estimated_error);
    else
      lines.push_back(outcome_of(*entry.second));
  }
  if (results.size() > 1)
    lines.push_back(std::to_string(converged) + " of " + std::to_string(results.size()) + " " +
                    plural_for(*results.begin()->second) + " converged.");
  if (converged > 0)
    lines.push_back((results.size() > 1 ? "Their largest estimated error: " : "Estimated error: ") +
                    format_percent(largest_error) + " (tolerance " + format_percent(tolerance) +
                    ")");
  lines.push_back("Time: " + format_duration(seconds));
  lines.push_back("Results: " + directory);
  return lines;
}
} // namespace amphase
