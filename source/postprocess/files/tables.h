#pragma once

#include "postprocess/files/load_cases.h"

#include <amphase/postprocess/postprocessor.h>

namespace amphase::postprocess
{

inline std::size_t row_count(const Table &table)
{
  return table.columns.empty() ? 0 : table.values.size() / table.columns.size();
}

/// A copy of one column; empty if there is none of that name.
std::vector<double> column_of(const Table &table, const std::string &name);

/// `column` has a value for each row.
void append_column(Table &table, const std::string &name, const std::vector<double> &column);

/// Null if the result has no such table.
const Table *find_table(const FrequencyResult &result, const std::string &name);

/// The results from the lowest frequency to the highest.
std::vector<const FrequencyResult *> by_frequency(const Results &results);

/// Writes every frequency's table of that name into one CSV file, with the frequency and any load's
/// number as the first columns. A table that an earlier release stored has nan in the columns that
/// it lacks. Writes nothing if no result has the table.
void write_tables(const std::string &path, const Results &results, const std::string &name);

/// `stem`-0007, for the files of one frequency.
std::string numbered(const std::string &stem, std::size_t index);
} // namespace amphase::postprocess
