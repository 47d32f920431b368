#include "postprocess/files/tables.h"

#include "base/no_value.h"
#include "base/output_file.h"
#include "base/text.h"

#include <algorithm>
#include <cassert>

namespace amphase::postprocess
{
namespace
{
std::string csv_field(const double value)
{
  // Adding zero turns −0 into 0.
  return std::isnan(value) ? "nan" : format_number(value + 0., 10);
}

/// Past the end if there is none of that name.
std::size_t place_of(const std::string &name, const std::vector<std::string> &columns)
{
  return std::find(columns.begin(), columns.end(), name) - columns.begin();
}

void write_rows(std::ostream &stream, const FrequencyResult &result, const Table &table,
                const std::vector<std::string> &columns)
{
  const std::size_t width = table.columns.size();
  std::vector<std::size_t> places(columns.size());
  std::transform(columns.begin(), columns.end(), places.begin(),
                 [&](const std::string &name) { return place_of(name, table.columns); });
  const std::string first =
      csv_field(result.report.frequency) +
      (load_number(result) > 0 ? "," + std::to_string(load_number(result)) : "");
  std::string line;
  for (std::size_t row = 0; row < row_count(table); ++row)
  {
    line = first;
    for (const std::size_t place : places)
      (line += ',') += csv_field(place < width ? table.values[row * width + place] : no_value);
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

void append_column(Table &table, const std::string &name, const std::vector<double> &column)
{
  assert(column.size() == row_count(table));
  const std::size_t width = table.columns.size();
  table.columns.push_back(name);
  table.values.resize(column.size() * (width + 1));
  // From the end, so that a long table needs no copy.
  for (std::size_t i = table.values.size(); i-- > 0;)
  {
    const std::size_t row = i / (width + 1);
    table.values[i] = i % (width + 1) == width ? column[row] : table.values[i - row];
  }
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
  std::vector<std::pair<const FrequencyResult *, const Table *>> tables;
  for (const auto &[index, result] : results)
    if (const Table *table = find_table(result, name))
      tables.emplace_back(&result, table);
  if (tables.empty())
    return;
  std::vector<std::string> columns;
  for (const auto &[result, table] : tables)
    for (const std::string &column : table->columns)
      if (place_of(column, columns) == columns.size())
        columns.push_back(column);

  write_file(path,
             [&](std::ostream &stream)
             {
               stream << (load_number(*tables[0].first) > 0 ? "frequency,load" : "frequency");
               for (const std::string &column : columns)
                 stream << ',' << column;
               stream << '\n';
               for (const auto &[result, table] : tables)
                 write_rows(stream, *result, *table, columns);
             });
}

std::string numbered(const std::string &stem, const std::size_t index)
{
  const std::string digits = std::to_string(index);
  return stem + "-" + std::string(4 - std::min<std::size_t>(4, digits.size()), '0') + digits;
}
} // namespace amphase::postprocess
