#include "application/summary.h"

#include "base/text.h"

#include <amphase/base/version.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// The length of the well-formed UTF-8 character that starts `text`, or zero.
std::size_t character_length(const std::string_view text)
{
  const auto byte = [&](const std::size_t i)
  { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
  const int lead = byte(0);
  const std::size_t length = lead < 0x80   ? 1
                             : lead < 0xC2 ? 0
                             : lead < 0xE0 ? 2
                             : lead < 0xF0 ? 3
                             : lead < 0xF5 ? 4
                                           : 0;
  for (std::size_t i = 1; i < length; ++i)
    if (byte(i) >> 6 != 2)
      return 0;
  const bool is_out_of_range = (lead == 0xE0 && byte(1) < 0xA0) ||
                               (lead == 0xED && byte(1) > 0x9F) ||
                               (lead == 0xF0 && byte(1) < 0x90) || (lead == 0xF4 && byte(1) > 0x8F);
  return is_out_of_range ? 0 : length;
}

std::string json(std::string_view text)
{
  std::string quoted = "\"";
  while (!text.empty())
  {
    const std::size_t length = character_length(text);
    const auto c = static_cast<unsigned char>(text[0]);
    // Bytes that are not UTF-8 are taken as Latin-1.
    if (length == 0 || c < ' ')
      quoted.append("\\u00").append({"0123456789abcdef"[c >> 4], "0123456789abcdef"[c & 15]});
    else
      quoted.append(c == '"' || c == '\\' ? "\\" : "").append(text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return quoted + "\"";
}

std::string json(const std::optional<double> value)
{
  return value && std::isfinite(*value) ? format_number(*value, 12) : "null";
}

/// Names, and values as JSON.
using Fields = std::vector<std::pair<std::string, std::string>>;

Fields fields_of(const Cycle &cycle)
{
  return {{"formulation", json(name_of(cycle.formulation))},
          {"degree", std::to_string(cycle.degree)},
          {"cells", std::to_string(cycle.cells)},
          {"unknowns", std::to_string(cycle.unknowns)},
          {"newton_iterations", std::to_string(cycle.newton_iterations)},
          {"gmres_iterations", std::to_string(cycle.gmres_iterations)},
          {"longest_gmres", std::to_string(cycle.longest_gmres)},
          {"linear_solver", json(cycle.linear_solver)},
          {"amg_levels", std::to_string(cycle.amg_levels)},
          {"estimated_error", json(cycle.estimated_error)},
          {"true_error", json(cycle.true_error)},
          {"observed_order", json(cycle.observed_order)},
          {"solve_seconds", json(cycle.solve_seconds)}};
}

Fields fields_of(const FrequencyResult &result)
{
  const SolveReport &report = result.report;
  Fields fields = {{"frequency", json(report.frequency)},
                   {"converged", report.converged ? "true" : "false"}};
  if (!report.failure.empty())
    fields.emplace_back("failure", json(report.failure));
  for (const auto &[name, value] :
       fields_of(report.cycles.empty() ? Cycle() : report.cycles.back()))
    fields.emplace_back(name, report.cycles.empty() ? "null" : value);
  fields.emplace_back("formulation_reason", json(report.formulation_reason));
  fields.emplace_back("cycles", std::to_string(report.cycles.size()));
  fields.emplace_back("seconds", json(report.seconds));
  if (report.cross_check_difference)
  {
    fields.emplace_back("cross_check_difference", json(report.cross_check_difference));
    fields.emplace_back("cross_check_formulation", json(name_of(report.cross_check_formulation)));
  }
  std::vector<std::string> warnings;
  warnings.reserve(report.warnings.size());
  for (const std::string &warning : report.warnings)
    warnings.push_back(json(warning));
  fields.emplace_back("warnings", "[" + join(warnings) + "]");

  const std::map<std::string, std::string> taken(fields.begin(), fields.end());
  for (const auto &[name, value] : result.values)
    if (taken.count(name) == 0)
      fields.emplace_back(name, json(value));
  return fields;
}
} // namespace

void write_summary(std::ostream &stream,
                   const std::map<std::size_t, const FrequencyResult *> &results,
                   const std::size_t planned)
{
  stream << "{\n  \"format_version\": 1,\n  \"amphase_version\": " << json(version)
         << ",\n  \"complete\": " << (results.size() == planned ? "true" : "false")
         << ",\n  \"runs\": [";
  const char *separator = "\n";
  for (const auto &entry : results)
  {
    std::vector<std::string> lines;
    for (const auto &[name, value] : fields_of(*entry.second))
      lines.push_back("      " + json(name) + ": " + value);
    stream << separator << "    {\n" << join(lines, ",\n") << "\n    }";
    separator = ",\n";
  }
  stream << "\n  ]\n}\n";
}

void write_convergence(std::ostream &stream,
                       const std::map<std::size_t, const FrequencyResult *> &results)
{
  stream << "frequency,cycle";
  for (const auto &field : fields_of(Cycle()))
    stream << ',' << field.first;
  stream << ",seconds\n";
  for (const auto &entry : results)
  {
    const SolveReport &report = entry.second->report;
    for (std::size_t i = 0; i < report.cycles.size(); ++i)
    {
      stream << json(report.frequency) << ',' << i;
      for (const auto &field : fields_of(report.cycles[i]))
        stream << ',' << (field.second == "null" ? "" : field.second);
      stream << ',' << json(report.cycles[i].seconds) << '\n';
    }
  }
}
} // namespace amphase
