#pragma once

#include "base/csv/csv.h"

#include <string>
#include <vector>

namespace amphase
{
/// Appends the optional columns real, imag, amplitude and phase of one quantity. `prefixes` are the
/// quantity's names, as in "vx real"; the first, which may be empty, identifies it.
void add_complex_columns(std::vector<CsvColumn> &columns, const std::vector<std::string> &prefixes,
                         const std::string &unit);

/// The quantity in each row; empty if the table has none of its columns. Where it has both
/// forms, the amplitude and phase become ignored columns.
std::vector<Complex> complex_values(CsvTable &table, const std::string &prefix);

void ignore_complex_columns(CsvTable &table, const std::string &prefix);

CsvColumn frequency_column(bool is_required);
} // namespace amphase
