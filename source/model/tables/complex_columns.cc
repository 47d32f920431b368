#include "model/tables/complex_columns.h"

#include "base/text.h"

#include <amphase/base/error.h>

namespace amphase
{
namespace
{
/// In radians. Lets a whole turn be rounded up, before it is suspected of being in degrees.
constexpr double phase_slack = 0.01;

std::string column_name(const std::string &prefix, const std::string &part)
{
  return prefix.empty() ? part : prefix + "_" + part;
}

void check_radians(const CsvTable &table, const std::string &name)
{
  if (table.columns_with_unit.count(name) > 0)
    return;
  for (std::size_t row = 0; row < table.size(); ++row)
    if (std::abs(table[name][row]) > 2. * pi + phase_slack)
      table.fail(row, "a phase of " + format_number(table[name][row]) +
                          " may be in degrees. Head the column '" + name + " (deg)' or '" + name +
                          " (rad)'.");
}
} // namespace

void add_complex_columns(std::vector<CsvColumn> &columns, const std::vector<std::string> &prefixes,
                         const std::string &unit)
{
  const std::vector<std::vector<std::string>> parts = {
      {"real", "re", "real part"},
      {"imag", "im", "imaginary", "imaginary part"},
      {"amplitude", "magnitude", "mag", "abs"},
      {"phase", "arg"}};
  for (const std::vector<std::string> &spellings : parts)
  {
    CsvColumn column{{}, spellings[0] == "phase" ? "rad" : unit, false};
    for (const std::string &prefix : prefixes)
      for (const std::string &part : spellings)
      {
        column.names.insert(column.names.end(), {column_name(prefix, part), part + prefix});
        if (!prefix.empty())
          column.loose_names.push_back(part + " of " + prefix);
      }
    if (spellings[0] == "amplitude")
      for (const std::string &prefix : prefixes)
        column.loose_names.push_back("|" + prefix + "|");
    columns.push_back(column);
  }
}

std::vector<Complex> complex_values(CsvTable &table, const std::string &prefix)
{
  const bool is_cartesian =
      table.has(column_name(prefix, "real")) || table.has(column_name(prefix, "imag"));
  const std::string first = column_name(prefix, is_cartesian ? "real" : "amplitude");
  const std::string second = column_name(prefix, is_cartesian ? "imag" : "phase");
  if (!table.has(first) && !table.has(second))
    return {};
  // A misspelt column must not pass for zeros.
  if (!table.has(first) || !table.has(second))
    throw InputError(table.path + " needs both the columns " + first + " and " + second + "." +
                     unrecognised_columns(table));
  if (is_cartesian)
    for (const char *part : {"amplitude", "phase"})
      table.ignore(column_name(prefix, part));
  else
    check_radians(table, second);

  const std::vector<double> &a = table[first];
  const std::vector<double> &b = table[second];
  std::vector<Complex> values(table.size());
  for (std::size_t row = 0; row < values.size(); ++row)
    values[row] = is_cartesian ? Complex(a[row], b[row]) : Polar{a[row], b[row]}.value();
  return values;
}

void ignore_complex_columns(CsvTable &table, const std::string &prefix)
{
  for (const char *part : {"real", "imag", "amplitude", "phase"})
    table.ignore(column_name(prefix, part));
}

CsvColumn frequency_column(const bool is_required)
{
  return {{"frequency", "f", "freq"},
          "Hz",
          is_required,
          {"frequencies", "centre frequency", "center frequency", "fc", "hz"}};
}
} // namespace amphase
