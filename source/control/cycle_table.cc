#include "control/cycle_table.h"

#include "base/text.h"

namespace amphase
{
namespace
{
std::string row_of(const std::vector<std::string> &entries)
{
  constexpr std::array<std::size_t, 12> widths{{5, 16, 7, 9, 10, 7, 6, 10, 10, 8, 11, 6}};
  std::string row;
  for (std::size_t i = 0; i < entries.size(); ++i)
    row += std::string(std::max(widths[i], entries[i].size() + (i > 0 ? 1 : 0)) - entries[i].size(),
                       ' ') +
           entries[i];
  return row;
}

std::string table_heading(const bool with_true_error)
{
  std::vector<std::string> entries{"cycle",  "formulation", "degree", "cells",    "unknowns",
                                   "Newton", "GMRES",       "solver", "estimate", "seconds"};
  if (with_true_error)
    entries.insert(entries.end(), {"true error", "order"});
  return row_of(entries);
}

std::string table_row(const std::size_t number, const Cycle &cycle)
{
  const std::string &solver = cycle.linear_solver;
  std::vector<std::string> entries{std::to_string(number),
                                   name_of(cycle.formulation),
                                   std::to_string(cycle.degree),
                                   std::to_string(cycle.cells),
                                   std::to_string(cycle.unknowns),
                                   std::to_string(cycle.newton_iterations),
                                   std::to_string(cycle.gmres_iterations),
                                   solver.substr(solver.rfind(' ') + 1),
                                   format_percent(cycle.estimated_error),
                                   format_number(std::round(100. * cycle.seconds) / 100.)};
  if (cycle.true_error)
    entries.push_back(format_percent(*cycle.true_error));
  if (cycle.observed_order)
    entries.push_back(format_number(*cycle.observed_order, 3));
  return row_of(entries);
}

} // namespace

std::vector<std::string> table_lines(const std::vector<Cycle> &cycles)
{
  std::vector<std::string> lines;
  if (cycles.size() == 1)
    lines.push_back(table_heading(cycles[0].true_error.has_value()));
  lines.push_back(table_row(cycles.size(), cycles.back()));
  return lines;
}
} // namespace amphase
