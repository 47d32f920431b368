#include "model/tables/fluid_columns.h"

#include "base/csv/units.h"
#include "base/text.h"
#include "model/tables/table_grid.h"

#include <amphase/base/error.h>

#include <algorithm>

namespace amphase
{
namespace
{
/// Instruments export the water's density beside its sound speed. A Density this close to all of
/// it, relatively, is the same statement rounded.
constexpr double rounded_density = 0.01;

/// "c real", "Re(c)" and so on.
std::vector<std::string> part_names(const std::vector<std::string> &names,
                                    const std::vector<std::string> &parts)
{
  std::vector<std::string> all;
  for (const std::string &name : names)
    for (const std::string &part : parts)
      all.insert(all.end(), {part + " " + name, name + " " + part, part + " of " + name});
  return all;
}

/// Appends the real and the imaginary part of a property.
void add_property(std::vector<CsvColumn> &columns, CsvColumn column)
{
  std::vector<std::string> names = column.names;
  names.insert(names.end(), column.loose_names.begin(), column.loose_names.end());
  for (std::string &name : part_names(names, {"real", "re", "real part"}))
    column.loose_names.push_back(std::move(name));
  columns.push_back(column);
  columns.push_back(
      {part_names(names, {"imaginary", "imag", "im", "imaginary part"}), column.unit, false});
}

std::vector<CsvColumn> value_columns(const ParameterSection &parameters)
{
  std::vector<CsvColumn> columns;
  add_property(columns, {{"sound speed", "c", "speed", "speed of sound", "sound velocity"},
                         "m/s",
                         false,
                         {"sv", "sos", "ssp", "svel", "sound vel", "velocity", "celerity",
                          "phase speed", "phase velocity", "calculated sound velocity",
                          "measured sound velocity", "svCM", "svDM", "svWM"}});
  add_property(columns, {{"density", "rho"},
                         "kg/m^3",
                         false,
                         {"ρ", "dens", "mass density", "effective density", "density00"}});
  columns.push_back(
      {{"attenuation", "alpha"},
       "dB/m",
       false,
       {"α", "att", "atten", "attenuation coefficient", "sound attenuation", "absorption",
        "absorption coefficient", "sound absorption", "loss", "losses", "damping"},
       {"dB/(m Hz)", "dB/λ"}});
  // A key outranks a heading that may mean something else.
  for (CsvColumn &column : columns)
    for (const char *key : {"Sound speed", "Density", "Attenuation"})
      if (same_name(key, column.names[0]) && parameters.is_set(key))
        column.loose_names.clear();
  return columns;
}

/// Losses are optional, so a column of them that is not understood would pass for none.
void refuse_lost_losses(CsvTable &table)
{
  // Without a unit, "absorption" may be a share of the power, and "loss" a loss factor.
  if (table.has("attenuation") && table.columns_with_unit.count("attenuation") == 0 &&
      !holds_any(table.headings["attenuation"].text, {"att", "alpha"}))
    table.ignore("attenuation");
  if (table.has("attenuation") || table.has("imaginary sound speed") ||
      table.has("imaginary density"))
    return;
  for (const std::string &heading : table.ignored)
    if (holds_any(heading, {"atten", "absor", "alpha", "α", "loss", "damp", "db/", "np/", "imag"}))
      throw InputError(table.path + ": the column " + in_quotes(heading) +
                       " seems to hold losses, but cannot be read as any. Head it 'attenuation "
                       "(dB/m)', or set Attenuation to have it ignored.");
}

bool repeats_density(const ParameterSection &parameters, const CsvTable &table)
{
  const std::optional<double> density = parse_number(parameters.text("Density"));
  return density && table.has("density") && table.has("sound speed") &&
         std::all_of(table["density"].begin(), table["density"].end(),
                     [&](const double value)
                     { return std::abs(value - *density) < rounded_density * *density; });
}
} // namespace

CsvTable read_fluid_table(const ParameterSection &parameters, const Dimension dimension)
{
  std::vector<CsvColumn> columns = TableGrid::columns(dimension);
  const std::vector<CsvColumn> values = value_columns(parameters);
  columns.insert(columns.end(), values.begin(), values.end());
  CsvTable table = read_csv(parameters.file("Table file"), columns);
  for (const CsvColumn &column : columns)
    // "x position" is one letter from "y position".
    if (column.names[0].size() > 1)
      refuse_misspelling(table, column);
  if (!parameters.is_set("Attenuation"))
    refuse_lost_losses(table);
  if (!table.has_header ||
      std::none_of(values.begin(), values.end(),
                   [&](const CsvColumn &column) { return table.has(column.names[0]); }))
    throw InputError(table.path +
                     " needs a header that names its coordinates (x, y, z, depth or frequency) "
                     "and its values (sound speed, density or attenuation)." +
                     unrecognised_columns(table));
  if (repeats_density(parameters, table))
    table.ignore("density");
  return table;
}
} // namespace amphase
