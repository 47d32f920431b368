#include "application/results/summary.h"

#include "base/text.h"
#include "postprocess/files/load_cases.h"

#include <amphase/base/version.h>

#include <nlohmann/json.hpp>

namespace amphase
{
namespace
{
using Json = nlohmann::ordered_json;

/// Keeps round-off out of frequencies that were counted in steps.
constexpr int digits = 12;

Json number(const std::optional<double> value)
{
  const std::optional<double> rounded = value ? parse_number(format_number(*value, digits)) : value;
  return rounded ? Json(*rounded) : Json();
}

Json smoother_of(const Cycle &cycle)
{
  return cycle.amg_levels == 0 ? Json() : Json(cycle.largest_block > 0 ? "blocks" : "ilu");
}

Json fields_of(const Cycle &cycle)
{
  return {{"formulation", name_of(cycle.formulation)},
          {"degree", cycle.degree},
          {"cells", cycle.cells},
          {"unknowns", cycle.unknowns},
          {"newton_iterations", cycle.newton_iterations},
          {"gmres_iterations", cycle.gmres_iterations},
          {"longest_gmres", cycle.longest_gmres},
          {"linear_solver", cycle.linear_solver},
          {"amg_levels", cycle.amg_levels},
          {"smoother", smoother_of(cycle)},
          {"largest_block", cycle.largest_block},
          {"estimated_error", number(cycle.estimated_error)},
          {"true_error", number(cycle.true_error)},
          {"observed_order", number(cycle.observed_order)},
          {"solve_seconds", number(cycle.solve_seconds)}};
}

Json fields_of(const FrequencyResult &result)
{
  const SolveReport &report = result.report;
  Json fields = {{"frequency", number(report.frequency)}};
  if (postprocess::load_number(result) > 0)
    fields[postprocess::load_key] = postprocess::load_name(result);
  fields["converged"] = report.converged;
  if (!report.failure.empty())
    fields["failure"] = report.failure;
  const Json last = fields_of(report.cycles.empty() ? Cycle() : report.cycles.back());
  for (const auto &field : last.items())
    fields[field.key()] = report.cycles.empty() ? Json() : field.value();
  fields["formulation_reason"] = report.formulation_reason;
  fields["cycles"] = report.cycles.size();
  fields["seconds"] = number(report.seconds);
  if (report.cross_check_difference)
  {
    fields["cross_check_difference"] = number(report.cross_check_difference);
    fields["cross_check_formulation"] = name_of(report.cross_check_formulation);
  }
  fields["warnings"] = report.warnings;
  // A plugin's value does not replace a field of the same name.
  for (const auto &[name, value] : result.values)
    fields.emplace(name, number(value));
  return fields;
}

std::string csv_field(const Json &value)
{
  if (value.is_number_float())
    return format_number(value.get<double>(), digits);
  return value.is_null() ? "" : value.dump();
}
} // namespace

void write_summary(std::ostream &stream, const ResultsByIndex &results, const std::size_t planned)
{
  Json runs = Json::array();
  for (const auto &entry : results)
    runs.push_back(fields_of(*entry.second));
  const Json summary = {{"format_version", 1},
                        {"amphase_version", version},
                        {"complete", results.size() == planned},
                        {"runs", std::move(runs)}};
  stream << summary.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void write_convergence(std::ostream &stream, const ResultsByIndex &results)
{
  const bool has_loads = !results.empty() && postprocess::load_number(*results.begin()->second) > 0;
  stream << (has_loads ? "frequency,load,cycle" : "frequency,cycle");
  const Json header = fields_of(Cycle());
  for (const auto &field : header.items())
    stream << ',' << field.key();
  stream << ",seconds\n";
  for (const auto &entry : results)
  {
    const SolveReport &report = entry.second->report;
    for (std::size_t i = 0; i < report.cycles.size(); ++i)
    {
      stream << csv_field(number(report.frequency)) << ',';
      if (has_loads)
        stream << postprocess::load_number(*entry.second) << ',';
      stream << i;
      for (const Json &value : fields_of(report.cycles[i]))
        stream << ',' << csv_field(value);
      stream << ',' << csv_field(number(report.cycles[i].seconds)) << '\n';
    }
  }
}
} // namespace amphase
