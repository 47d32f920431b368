#pragma once

#include <amphase/discretization/solve_report.h>

namespace amphase
{
/// The lines that the last cycle adds to the table of the progress from mesh to mesh.
std::vector<std::string> table_lines(const std::vector<Cycle> &cycles);
} // namespace amphase
