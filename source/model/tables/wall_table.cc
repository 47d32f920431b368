#include "model/tables/wall_table.h"

#include "base/csv/units.h"
#include "base/text.h"
#include "model/tables/complex_columns.h"
#include "model/tables/grid_axis.h"

#include <amphase/base/error.h>

#include <filesystem>

namespace amphase
{
namespace
{
/// Plain "real" and "imag" are among the impedance's columns, whose prefix is empty.
constexpr const char *admittance = "admittance";

std::vector<std::string> names_of(const std::string &quantity, std::vector<std::string> names)
{
  for (const char *kind : {"", "normalised ", "normalized ", "surface ", "specific ", "acoustic ",
                           "normalised surface ", "normalized surface "})
    names.push_back(kind + quantity);
  return names;
}

std::vector<CsvColumn> wall_columns()
{
  std::vector<CsvColumn> columns = {frequency_column(true)};
  add_complex_columns(columns, {"", "z", "zeta", "impedance"}, "");
  // A file may have these beside the plainer ones.
  std::vector<CsvColumn> variants;
  add_complex_columns(variants, names_of("impedance", {"ζ", "zs", "zn"}), "");
  for (std::size_t i = 0; i < variants.size(); ++i)
    for (const std::vector<std::string> &names : {variants[i].names, variants[i].loose_names})
      columns[i + 1].loose_names.insert(columns[i + 1].loose_names.end(), names.begin(),
                                        names.end());
  const std::size_t first_admittance = columns.size();
  add_complex_columns(columns, names_of(admittance, {admittance, "y", "beta", "β", "ys", "yn"}),
                      "");
  for (const auto &[column, name] : {std::pair<std::size_t, const char *>{1, "resistance"},
                                     {2, "reactance"},
                                     {first_admittance, "conductance"},
                                     {first_admittance + 1, "susceptance"}})
  {
    const std::vector<std::string> names = names_of(name, {});
    columns[column].loose_names.insert(columns[column].loose_names.end(), names.begin(),
                                       names.end());
  }
  for (std::size_t i = 1; i < columns.size(); ++i)
    if (columns[i].unit.empty())
      columns[i].other_units = {"Pa s/m", "m/(Pa s)"};
  return columns;
}

/// The column of the real part or of the amplitude; empty if the table has neither.
std::string first_column(const CsvTable &table, const std::string &prefix)
{
  for (const char *part : {"real", "amplitude", "imag", "phase"})
    if (std::string name = prefix.empty() ? part : prefix + "_" + part; table.has(name))
      return name;
  return {};
}

/// False for "real" or "Magnitude (Pa s/m)", which leave the quantity open.
bool names_impedance(const std::string &heading)
{
  return holds_any(heading, {"ζ", "impedance", "resistance", "reactance"}) ||
         (holds_any(heading, {"z"}) && !holds_any(heading, {"normalized"}));
}

/// Words around a table are no header, but they can show that it holds something else.
void refuse_other_quantity(const CsvTable &table)
{
  const std::string words = std::filesystem::path(table.path).filename().string() + "\n" +
                            table.titles + join(table.ignored);
  if (holds_any(words, {"admit", "1/z", "1/ζ"}) ||
      (holds_any(words, {"conductance", "susceptance", "mobility", "beta", "β", "reflection"}) &&
       !holds_any(words, {"impedance"})))
    throw InputError(table.path +
                     ": its title or name suggests an admittance or another quantity, but its "
                     "columns would be read as an impedance. Set Quantity to admittance or "
                     "impedance, or head the columns 'admittance real' and 'admittance imag'. A "
                     "reflection factor R is the impedance (1 + R) / (1 - R).");
}

/// Applies what the header says of the column `name` to what the keys say.
void read_heading(const ParameterSection &parameters, const CsvTable &table,
                  const std::string &name, WallQuantity &quantity)
{
  const auto &[text, unit] = table.headings.at(name);
  const bool says_admittance = name.rfind(admittance, 0) == 0 || unit == "m/(Pa s)";
  const bool says_impedance =
      unit == "Pa s/m" || (name.rfind(admittance, 0) != 0 && names_impedance(text));
  const std::string column = "the column " + in_quotes(text) + " of " + table.path;
  if (says_admittance && says_impedance)
    parameters.fail("Table file",
                    column + " has the name of one quantity and the unit of another.");
  if (says_admittance || says_impedance)
  {
    if (parameters.is_set("Quantity") && quantity.is_admittance != says_admittance)
      parameters.fail("Quantity", column + " is not an " + quantity.name() + ".");
    quantity.is_admittance = says_admittance;
  }
  else if (!parameters.is_set("Quantity"))
    refuse_other_quantity(table);

  const bool says_normalised = holds_any(text, {"normali"}) && unit.empty();
  if (parameters.is_set("Normalised") && (quantity.is_normalised ? !unit.empty() : says_normalised))
    parameters.fail("Normalised", column + " says otherwise.");
  quantity.is_normalised = quantity.is_normalised && unit.empty();
}

/// The real and the imaginary part must not be in different units.
void check_units(const CsvTable &table, const std::string &first)
{
  for (const auto &[name, heading] : table.headings)
    if (name.find("imag") != std::string::npos && !heading.unit.empty() &&
        heading.unit != table.headings.at(first).unit)
      throw InputError(table.path + ": give the real part the unit of " + in_quotes(heading.text) +
                       ".");
}
} // namespace

WallQuantity::WallQuantity(const ParameterSection &parameters)
    : is_admittance(parameters.is_set("Quantity") &&
                    parameters.choice("Quantity", {"impedance", admittance}) == admittance),
      is_normalised(parameters.boolean("Normalised"))
{
}

WallTable::WallTable(const ParameterSection &parameters) : meaning(parameters)
{
  CsvTable table = read_csv(parameters.file("Table file"), wall_columns());
  path = table.path;
  const bool has_extra_columns = !table.has_header && table.columns.size() != 3;
  const bool takes_admittance = !first_column(table, admittance).empty() &&
                                (meaning.is_admittance || first_column(table, "").empty());
  const std::string prefix = takes_admittance ? admittance : "";
  const std::vector<Complex> unsorted =
      has_extra_columns ? std::vector<Complex>() : complex_values(table, prefix);
  if (unsorted.size() < 2)
    throw InputError(path + " needs two or more rows of frequency, real and imag." +
                     unrecognised_columns(table));
  read_heading(parameters, table, first_column(table, prefix), meaning);
  ignore_complex_columns(table, takes_admittance ? "" : admittance);
  check_units(table, first_column(table, prefix));
  table.remarks.push_back("It holds the " +
                          std::string(meaning.is_normalised ? "normalised " : "") + meaning.name() +
                          (meaning.is_normalised ? "." : ", in SI units."));
  note_reading(parameters, "Table file", table);

  std::map<double, Complex> sorted;
  for (std::size_t row = 0; row < table.size(); ++row)
    if (!sorted.emplace(table["frequency"][row], unsorted[row]).second)
      table.fail(row, "this frequency is listed twice.");
  for (const auto &[frequency, value] : sorted)
  {
    frequencies.push_back(frequency);
    values.push_back(value);
  }
}

Complex WallTable::at(const double frequency) const
{
  check_frequency(path, frequencies, frequency);
  const auto [i, fraction] = find_interval(frequencies, frequency);
  return (1. - fraction) * values[i] + fraction * values[i + 1];
}
} // namespace amphase
