#include "postprocess/files/tables.h"

#include "base/output_file.h"
#include "base/text.h"

#include <algorithm>

namespace amphase::postprocess
{
namespace
{
std::string csv_field(const double value)
{
  // Adding zero turns −0 into 0.
  return std::isnan(value) ? "nan" : format_number(value + 0., 10);
}

void write_rows(std::ostream &stream, const double frequency, const Table &table)
{
  const std::string first = csv_field(frequency);
  std::string line;
  for (std::size_t row = 0; row < row_count(table); ++row)
  {
    line = first;
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      (line += ',') += csv_field(table.values[row * table.columns.size() + column]);
    stream << line << '\n';
  }
}
} // namespace

std::vector<double> column_of(const Table &table, const std::string &name)
{
  const auto found = std::find(table.columns.begin(), table.columns.end(), name);
  std::vector<double> column;
  if (found != table.columns.end())
    for (std::size_t i = found - table.columns.begin(); i < table.values.size();
         i += table.columns.size())
      column.push_back(table.values[i]);
  return column;
}

const Table *find_table(const FrequencyResult &result, const std::string &name)
{
  const auto found = result.tables.find(name);
  return found == result.tables.end() ? nullptr : &found->second;
}

std::vector<const FrequencyResult *> by_frequency(const Results &results)
{
  std::vector<const FrequencyResult *> sorted;
  for (const auto &[index, result] : results)
    sorted.push_back(&result);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const FrequencyResult *a, const FrequencyResult *b)
                   { return a->report.frequency < b->report.frequency; });
  return sorted;
}

void write_tables(const std::string &path, const Results &results, const std::string &name)
{
  std::vector<std::pair<double, const Table *>> tables;
  for (const auto &[index, result] : results)
    if (const Table *table = find_table(result, name))
      tables.emplace_back(result.report.frequency, table);
  if (tables.empty())
    return;

  write_file(path,
             [&](std::ostream &stream)
             {
               stream << "frequency";
               for (const std::string &column : tables[0].second->columns)
                 stream << ',' << column;
               stream << '\n';
               for (const auto &[frequency, table] : tables)
                 write_rows(stream, frequency, *table);
             });
}

std::string numbered(const std::string &stem, const std::size_t index)
{
  const std::string digits = std::to_string(index);
  return stem + "-" + std::string(4 - std::min<std::size_t>(4, digits.size()), '0') + digits;
}
} // namespace amphase::postprocess
