#pragma once

#include <amphase/discretization/solve_report.h>

namespace amphase
{
/// The lines of the table that shows the progress from mesh to mesh.
std::string table_heading(bool with_true_error);
std::string table_row(std::size_t number, const Cycle &cycle);
} // namespace amphase
